// Keeps the reader's place in view in the contents, and opens them where there is no popover.

document.addEventListener("DOMContentLoaded", () => {
  "use strict";

  const contents = document.getElementById("contents");
  const links = [...contents.querySelectorAll(".sections a")];

  function revealChapter() {
    const chapter = contents.querySelector("[aria-current=page]")?.parentElement;
    if (chapter && chapter.offsetTop + chapter.offsetHeight > contents.clientHeight) {
      contents.scrollTop = chapter.offsetTop - contents.clientHeight / 4;
    }
  }

  function markSection() {
    const top = (link) => document.getElementById(link.hash.slice(1)).getBoundingClientRect().top;
    const current = links.findLast((link) => top(link) < innerHeight / 3);
    for (const link of links) link.classList.toggle("is-current", link === current);
  }

  function imitatePopover() {
    const button = document.querySelector(".bar button");
    const show = (isOpen) => {
      contents.classList.toggle("is-open", isOpen);
      button.setAttribute("aria-expanded", isOpen);
      revealChapter();
    };
    show(false);
    button.addEventListener("click", () => show(!contents.classList.contains("is-open")));
    for (const link of links) link.addEventListener("click", () => show(false));
    addEventListener("keydown", ({ key }) => key === "Escape" && show(false));
    // An iPhone sends no click for a tap on plain text.
    addEventListener("pointerdown", ({ target }) => {
      if (!contents.contains(target) && target !== button) show(false);
    });
  }

  revealChapter();
  contents.addEventListener("toggle", revealChapter);
  addEventListener("scroll", markSection, { passive: true });
  if (contents.togglePopover) {
    for (const link of links) link.addEventListener("click", () => contents.togglePopover(false));
  } else {
    imitatePopover();
  }
});

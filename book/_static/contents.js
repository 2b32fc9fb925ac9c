// Keeps the reader's place in view in the contents.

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

  revealChapter();
  contents.addEventListener("toggle", revealChapter);
  addEventListener("scroll", markSection, { passive: true });
  for (const link of links) link.addEventListener("click", () => contents.togglePopover(false));
});

// Stacks the rows of any table that is wider than its place, each value beside its heading.
// Whatever must still scroll joins the order of tabbing, which Safari would leave it out of.

document.addEventListener("DOMContentLoaded", async () => {
  "use strict";

  function fit(table) {
    table.classList.remove("is-stacked");
    if (table.offsetWidth <= table.parentElement.clientWidth + 1) return;
    if (!table.querySelector(".heading-copy")) {
      const headings = table.querySelectorAll("thead th");
      for (const cell of table.querySelectorAll("tbody td")) {
        const copy = Object.assign(document.createElement("div"), { className: "heading-copy" });
        copy.append(...(headings[cell.cellIndex]?.cloneNode(true).childNodes ?? []));
        cell.prepend(copy);
      }
    }
    table.classList.add("is-stacked");
  }

  function fitAll(place) {
    place.querySelectorAll("article table.docutils, article table.table").forEach(fit);
    for (const frame of place.querySelectorAll("pre, div.math, .table-frame, .chart-numbers > div")) {
      const scrolls = frame.scrollWidth > frame.clientWidth || frame.scrollHeight > frame.clientHeight + 8;
      if (scrolls) frame.tabIndex = 0;
      else frame.removeAttribute("tabindex");
    }
  }

  await window.MathJax?.startup?.promise; // formulas change a table's width
  await document.fonts.ready;
  fitAll(document);
  window.addEventListener("resize", () => fitAll(document));
  document.addEventListener("toggle", (event) => fitAll(event.target), true);
});

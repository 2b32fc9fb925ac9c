// Stacks the rows of any table that is wider than its place, each value beside its heading.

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

  const fitAll = (place) => place.querySelectorAll("article table.docutils, article table.table").forEach(fit);
  await window.MathJax?.startup?.promise; // formulas change a table's width
  await document.fonts.ready;
  fitAll(document);
  window.addEventListener("resize", () => fitAll(document));
  document.addEventListener("toggle", (event) => fitAll(event.target), true);
});

// Readies a page for paper, and restores it afterwards. print.css does the rest.

(() => {
  "use strict";

  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };

  // Code, raw output, a chart's numbers, and a verdict's particulars unless it is tagged "print".
  const PLUMBING =
    ":has(.cell_input), .tag_hide-output *, .chart-numbers, .verdict:not(.tag_print) *";

  // Opens every fold but plumbing and solutions, and returns those that were shut.
  function openProofs(article) {
    const shut = [...article.querySelectorAll(`details:not([open], .tip *, ${PLUMBING})`)];
    for (const fold of shut) fold.open = true;
    return shut;
  }

  // Returns a copy of each exercise's solution, linked both ways with its question.
  function solutionsOf(article) {
    const chapter = article.style.getPropertyValue("--chapter").replace(/['" ]/g, "");
    return [...article.querySelectorAll(".tip")].flatMap((exercise, index) => {
      const folds = [...exercise.querySelectorAll("details:not(details *, .folds *)")];
      if (!folds.length) return [];
      const number = `${chapter}${index + 1}`;
      const [question, answer] = [`exercise-${number}`, `solution-${number}`];
      const link = make("a", { id: question, href: `#${answer}` }, "Solution");
      exercise.append(make("p", { className: "to-solution" }, link));
      const back = make("a", { href: `#${question}` }, `Exercise ${number}`);
      const title = exercise.querySelector(".admonition-title").cloneNode(true).childNodes;
      const heading = make("p", { className: "solution-title" }, back, ...title);
      const parts = folds.flatMap((fold) => [...copyOf(fold).children].slice(1));
      return make("div", { className: "solution", id: answer }, heading, ...parts);
    });
  }

  // A chart refers to its own parts by id, and must not find those of the hidden original.
  function copyOf(fold) {
    const copy = fold.cloneNode(false);
    const renamed = (tag) => tag.replace(/ id="|xlink:href="#|url\(#/g, "$&copy-");
    copy.innerHTML = fold.innerHTML.replace(/<[^>]+>/g, renamed);
    return copy;
  }

  function prepare() {
    const article = document.querySelector("article");
    const opened = openProofs(article);
    const solutions = solutionsOf(article);
    if (solutions.length) {
      const heading = make("h2", {}, "Solutions");
      article.append(make("section", { className: "solutions" }, heading, ...solutions));
    }
    const restore = () => {
      for (const fold of opened) fold.open = false;
      for (const added of article.querySelectorAll(".solutions, .to-solution")) added.remove();
    };
    addEventListener("afterprint", restore, { once: true });
  }

  addEventListener("beforeprint", () => document.querySelector(".solution") || prepare());
  window.skirentPrint = { make, openProofs, solutionsOf }; // for the whole book's PDF
})();

// Gathers the site's chapters in its first page, which pdf.py then prints as one book. The styles
// are all in the site's print.css.

window.binder = (() => {
  "use strict";

  const { make, openProofs, solutionsOf } = window.skirentPrint;
  const LEFT_OUT = /\/lab\.html$/;
  const FROM_THE_MANUAL = /\/(notation|references)\.html$/;
  const IMPRINT =
    "Printed from skirent's web book, which also has games, a lab and a manual. Each chapter is " +
    "a notebook that you can rerun. The text and the code are under the MIT licence.";

  // An id of one page, made unique in the book. With no id, it names the page itself.
  const anchor = (address, id) =>
    [address.pathname.replace(/^\/|\.html$/g, ""), id]
      .filter(Boolean)
      .join("--")
      .replace(/[^\w.-]/g, "-");

  async function readPage(address, number = "") {
    const html = await (await fetch(address)).text();
    const page = new DOMParser().parseFromString(html, "text/html");
    const [head, article] = [page.querySelector(".running-head"), page.querySelector("article")];
    openProofs(article);
    const element = make("div", { className: "chapter", id: anchor(address) }, head ?? "", article);
    return {
      address,
      number,
      element,
      heading: article.querySelector("h1"),
      solutions: solutionsOf(article),
    };
  }

  // Returns the parts of the site's contents, each with the pages that belong in the book.
  async function readParts() {
    const parts = [{ pages: [await readPage(new URL(location.pathname, location))] }];
    for (const part of document.querySelectorAll("#contents details")) {
      const pages = [];
      for (const link of part.querySelectorAll(":scope > ul > li > a")) {
        const number = link.querySelector(".number").textContent;
        const wanted = number ? !LEFT_OUT.test(link.href) : FROM_THE_MANUAL.test(link.href);
        if (wanted) pages.push(await readPage(new URL(link.href), number));
      }
      const caption = pages[0]?.number ? part.querySelector("summary").textContent : undefined;
      if (pages.length) parts.push({ caption, pages });
    }
    return parts;
  }

  // Points a page's links at their places in the book. A chart's ids are unique already.
  function relink({ address, element, solutions }) {
    const all = (selector) =>
      [element, ...solutions].flatMap((root) => [...root.querySelectorAll(selector)]);
    for (const named of [...all("[id]:not(svg *)"), ...solutions])
      named.id = anchor(address, named.id);
    for (const link of all("a[href]")) {
      const target = new URL(link.getAttribute("href"), address);
      if (target.origin === address.origin)
        link.href = `#${anchor(target, decodeURIComponent(target.hash.slice(1)))}`;
    }
    for (const image of all("img[src]")) image.src = new URL(image.getAttribute("src"), address);
  }

  // A link to something that is not printed leads to its chapter, or else becomes plain words.
  function mendLinks(book) {
    for (const link of book.querySelectorAll('a[href^="#"]')) {
      const id = link.getAttribute("href").slice(1);
      const target = document.getElementById(id);
      if (!target) link.replaceWith(...link.childNodes);
      else if (!target.checkVisibility()) link.href = `#${target.closest(".chapter").id}`;
    }
  }

  function solutionsPage(pages) {
    const heading = make("h1", {}, "Solutions");
    const chapters = pages
      .filter(({ solutions }) => solutions.length)
      .map((page) => {
        const title = make("h2", {}, `${page.number} `, ...page.heading.cloneNode(true).childNodes);
        return make("section", { id: `solutions-${page.element.id}` }, title, ...page.solutions);
      });
    const article = make("article", {}, make("section", {}, heading, ...chapters));
    return {
      number: "",
      heading,
      element: make("div", { className: "chapter", id: "solutions" }, article),
    };
  }

  function titlePage() {
    const title = document.querySelector("#contents .book");
    document.title = title.textContent.trim();
    const [logo, subtitle] = [
      title.querySelector("svg"),
      document.querySelector("main > footer p"),
    ];
    const lines = [make("h1", {}, document.title), subtitle, make("p", {}, IMPRINT)];
    return make("div", { className: "title-page" }, logo, ...lines);
  }

  function contentsPage(parts) {
    const entry = ({ number, heading, element }) => {
      const title = make("span", {}, ...heading.cloneNode(true).childNodes);
      title.querySelector(".headerlink")?.remove();
      return make(
        "a",
        { href: `#${element.id}` },
        make("span", { className: "number" }, number),
        title,
      );
    };
    const groups = parts.map(({ caption, pages }) =>
      make("div", {}, caption ? make("b", {}, caption) : "", ...pages.map(entry)),
    );
    const article = make("article", {}, make("h1", {}, "Contents"), ...groups);
    return make("div", { className: "chapter contents-page", id: "contents-page" }, article);
  }

  // Returns a heading in plain letters. MathJax keeps a formula's in its copy for screen readers.
  function wordsOf(heading) {
    const copy = heading.cloneNode(true);
    for (const link of copy.querySelectorAll(".headerlink")) link.remove();
    for (const root of copy.querySelectorAll("msqrt")) root.prepend("√");
    for (const name of copy.querySelectorAll("mi"))
      if (name.textContent.length > 1) name.prepend(" ");
    for (const drawn of copy.querySelectorAll("mjx-math")) drawn.remove();
    return copy.textContent
      .replace(/\p{Cf}/gu, " ")
      .replace(/\s+/g, " ")
      .trim();
  }

  const titleOf = ({ number, heading }) => `${number} ${wordsOf(heading)}`.trim();

  // Returns each bookmark as its depth, its words and the id of its place.
  function bookmarksOf(parts) {
    const marks = [[0, "Contents", "contents-page"]];
    for (const { caption, pages } of parts) {
      if (caption) marks.push([0, caption, pages[0].element.id]);
      for (const page of pages) {
        const depth = caption ? 1 : 0;
        marks.push([depth, titleOf(page), page.element.id]);
        for (const heading of page.element.querySelectorAll("section[id] > h2")) {
          marks.push([depth + 1, wordsOf(heading), heading.parentElement.id]);
        }
      }
    }
    return marks;
  }

  // Each chapter is a named page, whose foot carries its title.
  function addRunningTitles(pages) {
    const sheet = document.head.appendChild(make("style", {})).sheet;
    pages.forEach((page, index) => {
      page.element.style.page = `chapter-${index}`;
      sheet.insertRule(
        `@page chapter-${index} { @bottom-left { content: "${CSS.escape(titleOf(page))}" } }`,
      );
    });
  }

  async function bind() {
    if (!window.CSSMarginRule) throw new Error("page numbers need Chromium 131 or later");
    await window.MathJax.startup.promise;
    const parts = await readParts();
    const chapters = parts.flatMap(({ pages }) => pages);
    chapters.forEach(relink);
    parts.push({ pages: [solutionsPage(chapters)] });
    const pages = parts.flatMap((part) => part.pages);
    const book = make(
      "main",
      {},
      titlePage(),
      contentsPage(parts),
      ...pages.map(({ element }) => element),
    );
    document.body.replaceChildren(book);
    document.body.className = "bound";
    await window.MathJax.typesetPromise([...book.querySelectorAll(".math")]);
    mendLinks(book);
    addRunningTitles(pages);
    const bookmarks = bookmarksOf(parts);
    // Chromium records the place of an id only if something links to it.
    book.append(...bookmarks.map(([, , id]) => make("a", { href: `#${id}`, hidden: true })));
    number({});
    await document.fonts.ready;
    return bookmarks;
  }

  // Writes page numbers, given each id's sheet from 0. They have a fixed width, so nothing moves.
  function number(sheets) {
    for (const link of document.querySelectorAll(
      ".contents-page a, .to-solution a, .solution-title > a",
    )) {
      link.dataset.page = (sheets[link.getAttribute("href").slice(1)] ?? 0) + 1;
    }
  }

  return { bind, number };
})();

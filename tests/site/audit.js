// Runs in the page, and lists what a reader would find wrong with it.
async () => {
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  for (const fold of document.querySelectorAll("article details")) fold.open = true;
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);

  const problems = [];
  const report = (problem, selector, isWrong) => {
    for (const element of document.querySelectorAll(selector)) {
      const shown = element.textContent.trim() || element.outerHTML;
      if (isWrong(element)) problems.push(`${problem}: ${shown.slice(0, 100)}`);
    }
  };

  report("untypeset formula", ".math", (math) => !math.querySelector("mjx-container"));
  report("failed formula", "mjx-container", (math) =>
    math.querySelector("mjx-merror, mjx-assistive-mml [mathcolor=red]"),
  );
  // Dollars that MyST did not take for mathematics leave their TeX in the prose.
  report("raw TeX", "article :is(p, h1, h2, h3)", (block) => {
    const prose = block.cloneNode(true);
    for (const part of prose.querySelectorAll(".math, code")) part.remove();
    return /\\[a-zA-Z]{2,}|\$[^\s\d][^$]*\$|\$\d[^$]*[^\s$]\$/.test(prose.textContent);
  });
  report("no alt text", "article img", (image) => /^\s*$|\.(png|svg|jpe?g)$/.test(image.alt));
  report("broken image", "article img", (image) => !image.naturalWidth);
  report("clipped table", "article table.table", (table) => {
    return table.parentElement.scrollWidth > table.parentElement.clientWidth + 2;
  });
  // A figure's 10-point labels are 10/72 of an inch, and it is drawn at 170 dots an inch.
  report("small figure text", "article .cell_output img", (image) => {
    return image.clientWidth && (10 / 72) * 170 * (image.clientWidth / image.naturalWidth) < 9;
  });

  // The brightness, from 0 to 255, of an opaque colour. A tint lets the ground behind it show.
  const brightness = (colour) => {
    const [, red, green, blue] = colour.match(/^rgb\((\d+), (\d+), (\d+)\)/) ?? [];
    return red && 0.299 * red + 0.587 * green + 0.114 * blue;
  };
  const ground = (element) => {
    if (!element) return 255;
    return brightness(getComputedStyle(element).backgroundColor) ?? ground(element.parentElement);
  };
  report("faint text", "article :is(p, td, th, pre, summary)", (block) => {
    return Math.abs(brightness(getComputedStyle(block).color) - ground(block)) < 80;
  });

  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) {
    problems.push(`sideways scroll: ${root.scrollWidth} px in ${root.clientWidth}`);
  }
  return problems;
}

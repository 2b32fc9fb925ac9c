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
  report("no alt text", ".chart", (chart) => /^\s*$|^<Chart/.test(chart.ariaLabel ?? ""));
  report("broken image", "article img", (image) => !image.naturalWidth);
  report("clipped table", "article table:is(.docutils, .table)", (table) => {
    return table.parentElement.scrollWidth > table.parentElement.clientWidth + 2;
  });

  // A still that its moving figure has replaced takes no room, and is not judged.
  const reportLabels = (problem, isWrong) => {
    report(problem, ".chart text", (label) => label.checkVisibility() && isWrong(label));
  };
  // A figure's own formula font draws its letters 1/0.72 times their size: see display/svg.py.
  const drawnSize = (part) => {
    const { fontFamily, fontSize } = getComputedStyle(part);
    return parseFloat(fontSize) / (fontFamily.includes("STIX") ? 0.72 : 1);
  };
  reportLabels("small figure text", (label) => {
    const letters = label.children.length ? [...label.children] : [label]; // a script is smaller
    const size = Math.max(...letters.map(drawnSize));
    const { a, b } = label.getScreenCTM();
    return size * Math.hypot(a, b) < 8.5;
  });
  reportLabels("clipped figure text", (label) => {
    const [box, frame] = [label, label.ownerSVGElement].map((it) => it.getBoundingClientRect());
    return box.left < frame.left - 4 || box.right > frame.right + 4;
  });
  reportLabels("raw TeX", (label) => /\\[a-zA-Z]{2,}/.test(label.textContent));

  // The brightness, from 0 to 255, of an opaque colour. A tint lets the ground behind it show.
  const brightness = (colour) => {
    const [, red, green, blue] = colour.match(/^rgb\((\d+), (\d+), (\d+)\)/) ?? [];
    return red && 0.299 * red + 0.587 * green + 0.114 * blue;
  };
  const ground = (element) => {
    if (!element) return 255;
    return brightness(getComputedStyle(element).backgroundColor) ?? ground(element.parentElement);
  };
  report("faint text", "body :is(p, td, th, pre, summary, nav a)", (block) => {
    return Math.abs(brightness(getComputedStyle(block).color) - ground(block)) < 80;
  });

  report("faint formula", "mjx-math [style*=color]", (term) => {
    return Math.abs(brightness(getComputedStyle(term).color) - ground(term)) < 80;
  });

  reportLabels("faint figure text", (label) => {
    const { fill } = getComputedStyle(label);
    const isOnMark = brightness(fill) === ground(label); // lettered in the page's own colour
    return !isOnMark && Math.abs(brightness(fill) - ground(label)) < 60;
  });

  for (const font of document.fonts) {
    if (font.status === "error") problems.push(`failed font: ${font.family}`);
  }

  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) {
    problems.push(`sideways scroll: ${root.scrollWidth} px in ${root.clientWidth}`);
  }
  return problems;
}

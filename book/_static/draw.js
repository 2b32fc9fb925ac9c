// What plots.js and boards.js draw with, in the style of skirent.display.Chart. The three compute
// nothing but pixels: every number and sentence comes from skirent, stored in the page or sent by
// the lab's worker.

(() => {
  "use strict";

  const INKS = window.skirentInks; // skirent.display.style, written by theme/explorers.py
  const LEFT = 38; // room for the labels of an upright axis
  const TICK = { class: "tick" };
  const TEX = { "\\eta": "η", "\\lambda": "λ", "\\sqrt": "√", "\\hat K": "K\u0302" };
  const stillness = matchMedia("(prefers-reduced-motion: reduce)");
  let lastId = 0;

  // Elements and text

  const ink = (hex) => `var(--c-${hex.slice(1)}, ${hex})`;
  const textInk = (hex) => ink(INKS.darker[hex] ?? hex);
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
  const written = (value) => value.toLocaleString("en", { maximumFractionDigits: 6 });
  const percent = (share) => `${written(Number((100 * share).toPrecision(2)))}%`;
  const nearest = (items, distance) => items.reduce((a, b) => (distance(b) < distance(a) ? b : a));

  function add(parent, tag, attributes = {}, text = "") {
    const inSvg = tag === "svg" || parent instanceof SVGElement;
    const element = inSvg
      ? document.createElementNS("http://www.w3.org/2000/svg", tag)
      : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (["fill", "stroke", "color"].includes(name)) element.style[name] = value;
      else element.setAttribute(name, value);
    }
    if (text) typeset(element, text);
    return parent.appendChild(element);
  }

  // Labels need no more of TeX than italic letters, and sentences no more of Markdown than bold.
  function typeset(element, text) {
    const tag = element instanceof SVGElement ? "tspan" : "span";
    element.replaceChildren();
    for (const part of text.split(/(\$[^$]+\$|\*\*[^*]+\*\*)/)) {
      if (/^\*\*.+\*\*$/.test(part)) add(element, tag, { class: "strong" }, part.slice(2, -2));
      else if (/^\$.+\$$/.test(part)) {
        const formula = part.slice(1, -1).replace(/\\hat K|\\[a-z]+|[{}]/g, (tex) => TEX[tex] ?? "");
        for (const piece of formula.split(/(\p{L}\p{M}?)/u).filter(Boolean)) {
          add(element, tag, { class: /\p{L}/u.test(piece) ? "variable" : "" }).append(piece);
        }
      } else element.append(part);
    }
  }

  function label(svg, x, y, text, anchor = "start", more = {}) {
    return add(svg, "text", { x, y, "text-anchor": anchor, ...more }, text);
  }

  const line = (svg, x1, y1, x2, y2, more) => add(svg, "line", { x1, y1, x2, y2, ...more });
  const path = (points) => `M${points.join("L")}`;

  function heading(parent, title, keys = [], unit = "") {
    const row = add(parent, "div", { class: "explorer-heading" });
    const words = add(row, "span", { class: "explorer-title" }, title);
    if (unit) add(words, "span", { class: "explorer-unit" }, ` (${unit})`);
    const legend = keys.length && add(row, "span", { class: "explorer-keys" });
    for (const [name, hex] of keys) {
      const key = add(legend, "span", { color: textInk(hex) }, name);
      key.style.setProperty("--ink", ink(hex));
    }
  }

  // Axes

  function ticks(low, high, count, least = 0) {
    const rough = Math.max((high - low) / count, least);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
    const first = Math.ceil(low / step);
    const length = Math.floor(high / step + 1e-9) - first + 1;
    return Array.from({ length }, (_, n) => Number(((first + n) * step).toPrecision(12)));
  }

  function scale(low, high, from, to) {
    return (value) => from + ((value - low) / (high - low)) * (to - from);
  }

  function grid(svg, y, values, right, write = written) {
    for (const value of values) {
      line(svg, LEFT, y(value), right, y(value), { class: "grid" });
      label(svg, LEFT - 6, y(value) + 4, write(value), "end", TICK);
    }
  }

  function tick(svg, x, y, text) {
    line(svg, x, y, x, y + 4, { class: "axis" });
    label(svg, x, y + 17, text, "middle", TICK);
  }

  // A canvas that is painted again whenever its width changes.
  function canvas(parent, repaint) {
    const svg = add(parent, "svg", { "aria-hidden": "true" });
    let painted;
    new ResizeObserver(() => {
      if (painted && parent.clientWidth && painted !== parent.clientWidth) {
        requestAnimationFrame(repaint);
      }
    }).observe(parent);
    const clear = (height) => {
      painted = parent.clientWidth || 600;
      svg.replaceChildren();
      svg.setAttribute("height", height);
      svg.setAttribute("viewBox", `0 0 ${painted} ${height}`); // so that it shrinks to fit a sheet
      return painted;
    };
    return { svg, clear };
  }

  // Controls

  function slider(parent, { label: name, values, start }, onInput) {
    const id = `explorer-slider-${++lastId}`;
    const row = add(parent, "div", { class: "explorer-slider" });
    add(row, "label", { for: id }, name);
    const input = add(row, "input", { id, type: "range", max: values.length - 1, value: start });
    const shown = add(row, "span", { "aria-hidden": "true" });
    shown.style.minWidth = `${Math.max(...values.map((value) => value.length))}ch`;
    const show = () => {
      shown.textContent = values[input.value];
      input.setAttribute("aria-valuetext", values[input.value]);
    };
    input.addEventListener("input", () => {
      show();
      onInput(Number(input.value));
    });
    show();
    return input;
  }

  // A finger that lands on a figure may mean to scroll, so it counts once it moves or lifts.
  function onDrag(element, frame, move, end = () => {}) {
    let isHeld = false;
    const refuse = (event) => event.preventDefault();
    const report = (event) => {
      const box = frame.getBoundingClientRect();
      move(event.clientX - box.left, event.clientY - box.top);
    };
    element.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      isHeld = true;
      document.addEventListener("selectstart", refuse); // or WebKit selects the words passed over
      element.setPointerCapture(event.pointerId);
      if (event.pointerType !== "touch") report(event);
    });
    element.addEventListener("pointermove", (event) => isHeld && report(event));
    element.addEventListener("pointerup", (event) => {
      if (isHeld && event.pointerType === "touch") report(event);
    });
    element.addEventListener("lostpointercapture", () => {
      isHeld = false;
      document.removeEventListener("selectstart", refuse);
      end();
    });
  }

  function onKeys(element, actions) {
    element.addEventListener("keydown", (event) => {
      if (!(event.key in actions) || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      actions[event.key]();
    });
  }

  // The tag on top of an upright line. It reports the pixel that the line is dragged to, or steps.
  function handle(parent, name, { toPixel, step }) {
    const rail = add(parent, "div", { class: "explorer-rail" });
    const tag = add(rail, "div", { class: "explorer-handle" });
    const hint = add(rail, "span", { class: "explorer-hint", "aria-hidden": "true" });
    let at, value, grip;
    if (step) {
      Object.assign(tag, { role: "slider", tabIndex: 0, ariaLabel: name.replaceAll("$", "") });
      hint.textContent = "drag it";
      const steps = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 5 };
      const all = Object.entries({ ...steps, PageDown: -5, Home: -Infinity, End: Infinity });
      onKeys(tag, Object.fromEntries(all.map(([key, by]) => [key, () => step(by)])));
      tag.addEventListener("pointerdown", (event) => {
        grip = value - (event.clientX - rail.getBoundingClientRect().left);
      });
      onDrag(tag, rail, (x) => toPixel(x + grip));
      for (const type of ["pointerup", "keydown"]) {
        parent.addEventListener(type, () => hint.remove());
      }
    }
    const centre = () => {
      const left = clamp(at - tag.offsetWidth / 2, 0, rail.clientWidth - tag.offsetWidth);
      const after = left + tag.offsetWidth + 8;
      tag.style.left = `${left}px`;
      hint.style.left = `${after + 50 < rail.clientWidth ? after : left - 52}px`;
    };
    new ResizeObserver(centre).observe(tag); // it changes width when the typeface arrives
    // The line may stand a little beside the pixel of the value that it marks.
    return (x, text, hex, [low, now, high], valuePixel = x) => {
      [at, value] = [x, valuePixel];
      typeset(tag, text);
      tag.style.setProperty("--ink", textInk(hex));
      if (step) {
        const range = { ariaValueMin: low, ariaValueNow: now, ariaValueMax: high };
        Object.assign(tag, range, { ariaValueText: tag.textContent });
      }
      centre();
    };
  }

  function sentence(parent) {
    const output = add(parent, "output", { "aria-live": "polite" });
    let said;
    return (text) => {
      if (text !== said) typeset(output, (said = text));
    };
  }

  // Moved mass. The moves are as in skirent/adversary/play.py.

  const MASS_KEYS = [
    ["forecast", INKS.prediction],
    ["moved by the adversary", INKS.truth],
  ];

  // The mass that the adversary moves, as blocks that slide from where they were last drawn.
  function slidingMass() {
    let blocks = new Map();
    let request;
    return (layer, wanted, bar, milliseconds) => {
      const next = new Map(wanted.map((block) => [block.key, block]));
      for (const [key, { home, now }] of blocks) {
        if (!next.has(key) && now.height > 0) next.set(key, { home, to: { ...home, height: 0 } });
      }
      const trails = add(layer, "g", { class: "trails" });
      for (const [key, block] of next) {
        block.from = block.now = blocks.get(key)?.now ?? block.home;
        block.trail = add(trails, "path");
        block.rect = add(layer, "rect", { class: "moved" });
      }
      blocks = next;

      const began = performance.now();
      const advance = () => {
        const isQuick = stillness.matches || !milliseconds;
        const time = isQuick ? 1 : Math.min((performance.now() - began) / milliseconds, 1);
        const eased = 1 - (1 - time) ** 3;
        for (const block of blocks.values()) {
          const [x, y, height] = ["x", "y", "height"].map(
            (name) => block.from[name] * (1 - eased) + block.to[name] * eased,
          );
          block.now = { x, y, height };
          const box = { x: x - bar / 2, y, width: bar, height };
          for (const name in box) block.rect.setAttribute(name, box[name]);
          block.trail.setAttribute("d", height ? ribbon(block.home, block.now, bar) : "");
        }
        if (time < 1) request = requestAnimationFrame(advance);
      };
      cancelAnimationFrame(request);
      advance();
    };
  }

  // From the near edge of the place that the mass left to the near edge of where it is.
  function ribbon(from, to, bar) {
    const inset = clamp(to.x - from.x, -bar, bar) / 2;
    const [start, middle, end] = [from.x + inset, (from.x + to.x) / 2, to.x - inset];
    const [left, right] = [from.y + to.height, to.y + to.height];
    return `M${start},${from.y} C${middle},${from.y} ${middle},${to.y} ${end},${to.y} V${right}
      C${middle},${right} ${middle},${left} ${start},${left} Z`;
  }

  // Draws what stays of the forecast, and returns the blocks that leave it.
  function drawBars(svg, days, y, forecast, moves) {
    svg.style.setProperty("--prediction", ink(INKS.prediction));
    svg.style.setProperty("--truth", ink(INKS.truth));
    const heights = new Map(forecast);
    const block = (day, from, mass) => ({
      x: days.x(day),
      y: y(from + mass),
      height: y(0) - y(mass),
    });
    const homes = moves.map(([source, , mass]) => {
      heights.set(source, heights.get(source) - mass);
      return block(source, heights.get(source), mass);
    });
    for (const [day, probability] of forecast) {
      const bar = (kind, mass, least) => {
        const height = Math.max(y(0) - y(mass), least);
        const x = days.x(day) - days.bar / 2;
        add(svg, "rect", { class: kind, x, y: y(0) - height, width: days.bar, height });
      };
      const left = heights.get(day);
      if (left < probability) bar("vacated", probability, 0);
      bar("forecast", left, left < probability ? 0 : 1.5);
    }
    // The nearest mass lands first, so that the trails do not cross.
    const far = (n) => Math.abs(moves[n][0] - moves[n][1]);
    const counts = new Map();
    return [...moves.keys()]
      .sort((a, b) => far(a) - far(b))
      .map((n) => {
        const [source, target, mass] = moves[n];
        const under = heights.get(target) ?? 0;
        heights.set(target, under + mass);
        counts.set(source, (counts.get(source) ?? 0) + 1);
        const key = `${source} ${counts.get(source)}`;
        return { key, home: homes[n], to: block(target, under, mass) };
      });
  }

  const ruleInk = (name) => textInk(INKS.rules[name] ?? INKS.ink);
  window.skirent = {
    INKS, LEFT, MASS_KEYS, TICK, add, canvas, clamp, drawBars, grid, handle, heading, ink, label,
    line, nearest, onDrag, onKeys, path, percent, ruleInk, scale, sentence, slider, slidingMass,
    textInk, tick, ticks, typeset, written,
  };
})();

// Draws the moving figures, in the style of skirent.display.Chart. It computes nothing but pixels:
// every number and sentence comes from skirent, stored in the page or sent by the lab's worker.

(() => {
  "use strict";

  const INKS = window.skirentInks; // skirent.display.style, written by theme/explorers.py
  const LEFT = 38; // room for the labels of an upright axis
  const [TICK, TITLE] = [{ class: "tick" }, { class: "title" }];
  const TEX = { "\\eta": "η", "\\lambda": "λ" };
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
        const formula = part.slice(1, -1).replace(/\\eta|\\lambda|[{}]/g, (tex) => TEX[tex] ?? "");
        for (const piece of formula.split(/(\p{L})/u).filter(Boolean)) {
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

  function heading(parent, title, keys = []) {
    const row = add(parent, "div", { class: "explorer-heading" });
    add(row, "span", { class: "explorer-title" }, title);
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

  // Every day shown has the same width, and a cut stands for the days between two spans.
  function dayAxis(spans, width) {
    const [cut, pad] = width < 480 ? [10, 8] : [14, 14];
    const days = spans.reduce((sum, [first, last]) => sum + last - first + 1, 0);
    const unit = (width - LEFT - (spans.length - 1) * cut - 2 * pad * spans.length) / days;
    let edge = LEFT;
    const parts = spans.map(([first, last]) => {
      const [from, to] = [edge, edge + (last - first + 1) * unit + 2 * pad];
      edge = to + cut;
      return { first, last, from, to };
    });
    const partOf = (day) => nearest(parts, (part) => Math.max(part.first - day, day - part.last));
    const x = (day) => partOf(day).from + pad + (day - partOf(day).first + 0.5) * unit;
    const dayAt = (at) => {
      const { first, last, from } = nearest(parts, (p) => Math.max(p.from - at, at - p.to));
      return clamp(first + Math.floor((at - from - pad) / unit), first, last);
    };
    const draw = (svg, y) => {
      label(svg, LEFT - 6, y + 17, "day", "end", TICK);
      for (const { first, last, from, to } of parts) {
        line(svg, from, y, to, y, { class: "axis" });
        for (const end of from > LEFT ? [from - cut, from] : []) {
          line(svg, end - 2, y + 4, end + 2, y - 4, { class: "axis" });
        }
        const room = (to - from) / (26 + 8 * written(last).length);
        const marked = room < 2.5 ? [Math.round((first + last) / 2)] : ticks(first, last, room, 1);
        for (const day of marked) tick(svg, x(day), y, day < 1e6 ? written(day) : "far");
      }
    };
    return { x, dayAt, draw, partOf, unit, bar: clamp(unit * 0.84, 3, 26) };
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
    const report = (event) => {
      const box = frame.getBoundingClientRect();
      move(event.clientX - box.left, event.clientY - box.top);
    };
    element.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      isHeld = true;
      element.setPointerCapture(event.pointerId);
      if (event.pointerType !== "touch") report(event);
    });
    element.addEventListener("pointermove", (event) => isHeld && report(event));
    element.addEventListener("pointerup", (event) => {
      if (isHeld && event.pointerType === "touch") report(event);
    });
    element.addEventListener("lostpointercapture", () => {
      isHeld = false;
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
      Object.assign(tag, { role: "slider", tabIndex: 0, ariaLabel: name });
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
      tag.textContent = text;
      tag.style.setProperty("--ink", textInk(hex));
      if (step) {
        const range = { ariaValueMin: low, ariaValueNow: now, ariaValueMax: high };
        Object.assign(tag, range, { ariaValueText: text });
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

  // A plot of lines, points and bars. Its shape is set in skirent/display/explorers/scene.py.

  function plot(parent) {
    const box = add(parent, "div", { class: "explorer-plot" });
    const head = add(box, "div");
    let shown;
    const { svg, clear } = canvas(box, () => draw(...shown));

    function draw(layout, marks) {
      shown = [layout, marks];
      head.replaceChildren();
      heading(head, layout.title);
      const [width, top, base] = [clear(245), 26, 206];
      const right = width - (width < 480 ? 84 : 120);
      const x = scale(layout.x.low, layout.x.high, LEFT, right);
      const y = scale(layout.y.low, layout.y.high, base, top);
      // Bars that hang below the axis are probabilities too, so their ticks carry no sign.
      grid(svg, y, ticks(layout.y.low, layout.y.high, 5), right, (n) => written(Math.abs(n)));
      label(svg, 0, 12, layout.y.label, "start", TICK);
      line(svg, LEFT, base, right, base, { class: "axis" });
      for (const value of ticks(layout.x.low, layout.x.high, (right - LEFT) / 48)) {
        tick(svg, x(value), base, written(value));
      }
      label(svg, (LEFT + right) / 2, base + 35, layout.x.label, "middle");

      // A line that leaves the top is cut off there.
      const area = add(svg, "svg", { y: top - 6, height: base - top + 12, width });
      area.setAttribute("viewBox", `0 ${top - 6} ${width} ${base - top + 12}`);
      const names = [];
      let rules = 0;
      for (const mark of marks) {
        const points = mark.y.map((value, n) => [x(mark.x[n]), y(value)]);
        const group = add(area, "g", { class: `mark ${mark.kind}`, color: ink(mark.colour) });
        if (mark.kind === "rule") {
          line(group, x(mark.x[0]), top, x(mark.x[0]), base);
          const side = x(mark.x[0]) > (LEFT + right) / 2 ? [-6, "end"] : [6, "start"];
          const look = { class: "halo", fill: textInk(mark.colour) };
          const level = rules++ ? base - 6 : top + 10;
          label(svg, x(mark.x[0]) + side[0], level, mark.name, side[1], look);
        } else {
          drawMark(group, mark.kind, points, y(0), Math.max(1.5, 0.8 * (x(1) - x(0))));
          const [endX, endY] = points.at(-1);
          if (mark.name) names.push({ mark, endX, endY: clamp(endY, top, base) });
        }
      }
      nameInMargin(svg, names, right, base, width < 480 ? 12 : 18);
    }
    return { draw };
  }

  function drawMark(group, kind, points, zero, bar) {
    if (kind === "bars") {
      for (const [x, y] of points) {
        const height = Math.abs(y - zero);
        add(group, "rect", { x: x - bar / 2, y: Math.min(y, zero), width: bar, height });
      }
    } else if (kind === "point" || kind === "ring") {
      for (const [cx, cy] of points) add(group, "circle", { cx, cy, r: kind === "ring" ? 7 : 5 });
    } else {
      const corners = (point, n) => (n ? [[point[0], points[n - 1][1]], point] : [point]);
      add(group, "path", { d: path(kind === "steps" ? points.flatMap(corners) : points) });
    }
  }

  // Each name stands at the height where its mark ends, moved just enough not to touch another.
  function nameInMargin(svg, names, right, base, letters) {
    const piece = String.raw`(?:\$[^$]*\$|[^$])`; // a formula is never broken
    const words = new RegExp(String.raw`(?!\s)${piece}{1,${letters}}(?=\s|$)|\S+`, "g");
    names.sort((a, b) => a.endY - b.endY);
    let floor = 0;
    for (const name of names) {
      name.rows = name.mark.name.match(words);
      name.y = Math.max(name.endY, floor);
      floor = name.y + 14 * name.rows.length + 6;
    }
    let ceiling = base + 19;
    for (const { mark, rows, endX, endY, y: wanted } of names.reverse()) {
      const y = (ceiling = Math.min(wanted, ceiling - 14 * rows.length - 6));
      const look = { fill: textInk(mark.colour) };
      rows.forEach((row, n) => label(svg, right + 8, y + 4 + 14 * n, row, "start", look));
      if (mark.kind !== "bars" && (endX < right - 30 || Math.abs(y - endY) > 6)) {
        line(svg, endX + 6, endY, right + 5, y, { class: "leader", stroke: ink(mark.colour) });
      }
    }
  }

  // The buying game. A stage and a round are as in skirent/adversary/play.py.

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

  function drawBars(svg, days, y, forecast, moves) {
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

  // The worst loss of every buying day, under the same days as the bars.
  function drawLosses(svg, days, y, width, { curve, highest }) {
    grid(svg, y, ticks(0, highest, 3).slice(1), width);
    const runs = new Map();
    for (const [day, loss] of curve) {
      const part = days.partOf(day);
      runs.set(part, [...(runs.get(part) ?? []), [days.x(day), y(loss)]]);
    }
    for (const points of runs.values()) {
      const ends = [points.at(-1)[0], points[0][0]].map((x) => [x, y(0)]);
      add(svg, "path", { class: "under", d: path([...points, ...ends]) });
      add(svg, "path", { class: "curve", d: path(points) });
    }
    days.draw(svg, y(0));
  }

  // Your loss, and each other rule's. A name takes the first place near its dot that is free.
  function markLosses(svg, days, y, width, own, others) {
    const taken = [];
    const mark = ({ buys, loss }, hex, radius) => {
      const xs = buys.filter(([day]) => day).map(([day]) => days.x(day));
      const look = { class: "dot", stroke: ink(hex), "stroke-width": xs[1] ? radius : 2 * radius };
      if (xs.length) line(svg, xs[0], y(loss), xs.at(-1), y(loss), look);
      taken.push([(xs[0] ?? width) - radius, (xs.at(-1) ?? width) + radius, y(loss) + 4]);
      return [xs.at(-1) ?? width, y(loss)];
    };
    const name = ([x, level], text, hex, kind) => {
      const length = (kind === "loss" ? 9 : 6) * text.length;
      const places = [7, -7 - length].flatMap((by) => [-10, 17].map((up) => [x + by, level + up]));
      if (width < 480 && kind !== "loss") places.unshift([x - length / 3, level - 16]);
      const isFree = ([left, at]) =>
        left > LEFT &&
        left + length < width &&
        at < y(0) &&
        at > y.ceiling &&
        taken.every(([a, b, other]) => left > b || left + length < a || Math.abs(at - other) > 11);
      const [left, at] = places.find(isFree) ?? (kind === "loss" ? places[0] : []);
      if (!at) return;
      taken.push([left, left + length, at]);
      label(svg, left, at, text, "start", { class: `halo ${kind}`, fill: textInk(hex) });
    };
    // A mix has one loss for all its days: a long stroke, which is drawn only when it is chosen.
    const dots = others
      .filter(([, round]) => round !== own.round && round.buys.length === 1)
      .map(([rule, round]) => [rule, mark(round, INKS.rules[rule] ?? INKS.ink, 3.5)]);
    name(mark(own.round, own.hex, 6), written(own.round.loss), own.hex, "loss");
    for (const [rule, dot] of dots) name(dot, rule, INKS.rules[rule] ?? INKS.ink, "tick");
  }

  function buyingBoard(parent, { onDay, onForecast, title = "When does the season end?" } = {}) {
    const board = add(parent, "div", { class: "explorer-board" });
    board.style.setProperty("--prediction", ink(INKS.prediction));
    board.style.setProperty("--truth", ink(INKS.truth));
    heading(board, title, [
      ["forecast", INKS.prediction],
      ["moved by the adversary", INKS.truth],
    ]);
    let shown, days, y, day, bars;
    const choose = (wanted) => wanted !== day && onDay((day = wanted));
    const toPixel = (x) => {
      const { stops } = shown.options;
      choose(stops ? nearest(stops, (stop) => Math.abs(days.x(stop) - x)) : days.dayAt(x) || 1);
    };
    const step = (by) => {
      const { stops } = shown.options;
      if (!stops) return choose(clamp(day + by, 1, shown.stage.spans.at(-1)[1]));
      const place = stops.indexOf(nearest(stops, (stop) => Math.abs(stop - day)));
      return choose(stops[clamp(place + by, 0, stops.length - 1)]);
    };
    const place = handle(board, "Buying day", onDay ? { toPixel, step } : {});
    const field = add(board, "div", { class: "explorer-field" });
    const { svg, clear } = canvas(field, () => paint(0));
    const say = sentence(board);
    const slide = slidingMass();
    if (onForecast) {
      const view = () => ({ days, y, forecast: shown.stage.forecast });
      bars = editableBars(field, view, onForecast, () => paint(0));
    } else if (onDay) onDrag(field, field, toPixel);

    function paint(milliseconds) {
      const { stage, round, options } = shown;
      const base = !options.losses ? 210 : field.clientWidth < 480 ? 132 : 168;
      const width = clear(base + (options.losses ? 198 : 24));
      const draft = bars?.draft();
      if (!draft) {
        const top = Math.min(1.06, stage.top * (bars ? 1.4 : 1.06));
        [days, y] = [dayAxis(stage.spans, width), scale(0, top, base, 8)];
        y.top = top;
      }
      grid(svg, y, ticks(0, y.top, 3.5).slice(1), width, percent);
      const hex = INKS.rules[options.rule] ?? INKS.ink;
      const dated = round.buys.filter(([buyOn]) => buyOn);
      day = dated[dated.length >> 1]?.[0] ?? stage.spans.at(-1)[1];
      // You buy in the morning, so a season that ends on that day lies just past the line.
      const morning = (buyOn) => days.x(buyOn) - Math.max(days.unit, days.bar) / 2 - 0.5;
      const at = dated.length ? morning(day) : width;
      const likeliest = Math.max(...dated.map(([, chance]) => chance));
      for (const [buyOn, chance] of dated.length > 1 ? dated : []) {
        const box = { x: morning(buyOn), y: 0, width: Math.max(days.unit, 1), height: base };
        add(svg, "rect", { ...box, fill: ink(hex), opacity: (0.14 * chance) / likeliest });
      }
      const blocks = drawBars(svg, days, y, draft ?? stage.forecast, draft ? [] : round.moves);
      slide(add(svg, "g"), blocks, days.bar, milliseconds);
      days.draw(svg, base);
      if (dated.length === 1) line(svg, at, 0, at, base, { class: "choice", stroke: ink(hex) });
      bars?.draw(svg);

      if (options.losses) {
        const height = scale(0, options.losses.highest, base + 176, base + 72);
        height.ceiling = base + 63;
        label(svg, 0, base + 48, "The most you can lose, by buying day", "start", TITLE);
        drawLosses(svg, days, height, width, options.losses);
        markLosses(svg, days, height, width, { round, hex }, options.losses.rules);
      }
      place(at, round.label, hex, [stage.spans[0][0], day, stage.spans.at(-1)[1]], days.x(day));
      say(round.says);
    }

    return {
      draw(stage, round, options = {}) {
        shown = { stage, round, options };
        paint(options.milliseconds ?? 450);
      },
    };
  }

  // Lets the reader draw the forecast. The scale stays still until the bar is let go.
  function editableBars(field, view, onForecast, repaint) {
    const THOUSAND = 1000;
    const pad = add(field, "div", { class: "explorer-pad", role: "slider", tabindex: 0 });
    pad.ariaLabel = "The forecast: left and right choose a day, up and down change its bar";
    let draft, held, cursor;
    const set = (bars, day, share) => {
      const others = [...bars].some(([other, mass]) => other !== day && mass * THOUSAND >= 0.5);
      bars.set(day, Math.max(share, others ? 0 : 1 / THOUSAND));
    };
    const send = (bars) => {
      const weights = [...bars].map(([day, share]) => [day, Math.round(share * THOUSAND)]);
      onForecast(weights.filter(([, weight]) => weight > 0).sort(([a], [b]) => a - b));
    };

    const drag = (x, at) => {
      const { days, y, forecast } = view();
      draft ??= new Map(forecast);
      const away = (day) => Math.abs(days.x(day) - x);
      // A hand that means one bar wanders, so it keeps that bar until it has clearly left it.
      const close = held ?? nearest([...draft.keys()], away);
      held = cursor = away(close) < Math.max(9, 0.7 * days.unit) ? close : days.dayAt(x) || 1;
      set(draft, held, clamp((y(0) - at) / (y(0) - y(1)), 0, y.top));
      repaint();
      send(draft);
    };
    onDrag(pad, field, drag, () => {
      draft = held = undefined;
      repaint();
    });

    const walk = (by) => {
      const { days } = view();
      cursor = days.dayAt(days.x(cursor) + by * days.unit) || 1;
      repaint();
    };
    const lift = (by) => {
      const bars = new Map(view().forecast);
      set(bars, cursor, (bars.get(cursor) ?? 0) + by);
      send(bars);
    };
    onKeys(pad, {
      ArrowLeft: () => walk(-1),
      ArrowRight: () => walk(1),
      PageDown: () => walk(-10),
      PageUp: () => walk(10),
      ArrowUp: () => lift(0.05),
      ArrowDown: () => lift(-0.05),
      Delete: () => lift(-1),
    });

    return {
      draft: () => draft && [...draft].filter(([, share]) => share > 0),
      draw(svg) {
        const { days, y, forecast } = view();
        cursor = days.dayAt(days.x(cursor ?? forecast[0][0]));
        const share = new Map(forecast).get(cursor) ?? 0;
        pad.ariaValueNow = Math.round(100 * share);
        pad.ariaValueText = `${percent(share)} on day ${cursor}`;
        const box = { x: days.x(cursor) - days.bar / 2 - 2, y: 2, width: days.bar + 4 };
        add(svg, "rect", { class: "cursor", ...box, height: y(0) - 2, rx: 2 });
      },
    };
  }

  // The odds game. Its shape is set in skirent/display/explorers/odds.py.

  function truthCard(parent, game, truth) {
    const card = add(parent, "div", { class: "explorer-truth" });
    card.style.setProperty("--ink", ink(truth.colour));
    const head = add(card, "div", { class: "explorer-heading" });
    add(head, "span", { class: "explorer-title", color: textInk(truth.colour) }, truth.name);
    const charge = add(head, "span");
    let shown;
    const { svg, clear } = canvas(add(card, "div"), () => draw(...shown));

    function draw(odds, loss, isWorst) {
      shown = [odds, loss, isWorst];
      card.classList.toggle("is-worst", isWorst);
      typeset(charge, `you lose **${written(loss)}**`);
      const [width, base] = [clear(112), 92];
      const column = width / (game.days.length + 0.5);
      const bar = Math.min(0.6 * column, 26);
      truth.bars.forEach(([shared, own, text], n) => {
        const x = (n + 0.75) * column;
        const [lower, upper] = [shared, own].map((p) => p && Math.max((56 * p) / game.top, 2));
        const box = { x: x - bar / 2, width: bar };
        add(svg, "rect", { ...box, class: "shared", y: base - lower, height: lower });
        add(svg, "rect", { ...box, class: "own", y: base - lower - upper, height: upper });
        label(svg, x, base - lower - upper - 4, text, "middle", TICK);
        label(svg, x, base + 15, `${n ? "" : "day "}${written(game.days[n])}`, "middle", TICK);
      });
      line(svg, 0, base, width, base, { class: "axis" });
      game.choices.forEach(({ name, passed }, n) => {
        const [x, chance] = [(passed + 0.25) * column, n ? odds : 1 - odds];
        const look = { class: "choice", stroke: ink(INKS.ink), opacity: 0.12 + 0.88 * chance };
        line(svg, x, 16, x, base, look);
        label(svg, clamp(x, 14, width - 14), 11, name, "middle", { opacity: 0.6 + 0.4 * chance });
      });
    }
    return draw;
  }

  function oddsBoard(parent, game, onOdds) {
    const board = add(parent, "div", { class: "explorer-board" });
    const cards = add(board, "div", { class: "explorer-truths", "aria-hidden": "true" });
    const drawCards = game.truths.map((truth) => truthCard(cards, game, truth));
    const places = [...game.frames.keys()];
    let x, now;
    const toPixel = (at) => onOdds(nearest(places, (n) => Math.abs(x(game.frames[n].odds) - at)));
    const step = (by) => onOdds(clamp(now + by, 0, places.length - 1));
    heading(board, "Your loss, by the chance that you choose late");
    const place = handle(board, "Chance of choosing late", { toPixel, step });
    const field = add(board, "div", { class: "explorer-field" });
    const { svg, clear } = canvas(field, () => draw(now));
    onDrag(field, field, toPixel);
    const say = sentence(board);

    function draw(position) {
      now = position;
      const frame = game.frames[position];
      const worst = Math.max(...frame.losses);
      const isWorst = (n) => frame.losses[n] === worst;
      drawCards.forEach((card, n) => card(frame.odds, frame.losses[n], isWorst(n)));

      const [width, base] = [clear(212), 172];
      const highest = 1.05 * Math.max(game.floor, ...game.frames.flatMap(({ losses }) => losses));
      const [y, right] = [scale(0, highest, base, 6), width - 18];
      x = scale(0, 1, LEFT, right);
      grid(svg, y, ticks(0, highest, 4), right);
      const ground = { x: LEFT, y: y(game.floor), width: right - LEFT };
      add(svg, "rect", { class: "under", ...ground, height: base - y(game.floor) });
      line(svg, LEFT, y(game.floor), right, y(game.floor), { class: "floor" });
      line(svg, LEFT, base, right, base, { class: "axis" });
      for (const odds of [0, 0.25, 0.5, 0.75, 1]) tick(svg, x(odds), base, percent(odds));
      label(svg, LEFT, base + 35, game.choices[0].label, "start");
      label(svg, right, base + 35, game.choices[1].label, "end");
      line(svg, x(frame.odds), 0, x(frame.odds), base, { class: "choice", stroke: ink(INKS.ink) });
      game.truths.forEach(({ colour }, n) => {
        const through = (frames) => path(frames.map((f) => [x(f.odds), y(f.losses[n])]));
        const onTop = game.frames.filter(({ losses }) => losses[n] === Math.max(...losses));
        add(svg, "path", { class: "curve faint", d: through(game.frames), stroke: ink(colour) });
        if (onTop.length) {
          add(svg, "path", { class: "curve bold", d: through(onTop), stroke: ink(colour) });
        }
      });
      game.truths.forEach(({ colour }, n) => {
        const dot = { cx: x(frame.odds), cy: y(frame.losses[n]), r: isWorst(n) ? 7 : 4 };
        add(svg, "circle", { class: "ringed", ...dot, fill: ink(colour) });
      });
      const words = `the floor: ${written(game.floor)}`;
      const side = frame.odds > 0.5 ? [LEFT + 6, "start"] : [right - 6, "end"];
      const level = y(game.floor) + (base - y(game.floor) > 30 ? 15 : -6);
      label(svg, side[0], level, words, side[1], TICK);
      place(x(frame.odds), frame.label, INKS.ink, [0, 100 * frame.odds, 100]);
      say(frame.says);
    }
    return { draw };
  }

  const ruleInk = (name) => textInk(INKS.rules[name] ?? INKS.ink);
  window.skirent = { add, buyingBoard, oddsBoard, plot, ruleInk, sentence, slider };
})();

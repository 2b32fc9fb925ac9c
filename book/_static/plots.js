// A plot of lines, points and bars. Its shape is set in skirent/display/explorers/scene.py.

(() => {
  "use strict";

  const {
    LEFT, MASS_KEYS, TICK, add, canvas, clamp, drawBars, grid, handle, heading, ink, label, line,
    onDrag, path, percent, scale, slidingMass, textInk, tick, ticks, written,
  } = window.skirent;

  const UNDER = 39; // room for the ticks and the name of the x axis
  const isTag = (mark) => mark.kind === "handle" && mark.name && !mark.side;

  // A plot that the reader can drag has a `grip`: its slider's `name`, whether it `hasTag`, and
  // functions to go `toValue` on the x axis, to `step`, and to give the slider's `range`.
  // One that `isStacked` leaves its x axis for the plot below to name.
  function plot(parent, { grip, isStacked } = {}) {
    const box = add(parent, "div", { class: "explorer-plot" });
    const head = add(box, "div");
    let shown, x;
    const toPixel = (at) => grip.toValue((value) => Math.abs(x(value) - at));
    const place = grip?.hasTag && handle(box, grip.name, { toPixel, step: grip.step });
    const field = add(box, "div", { class: grip ? "explorer-field" : "" });
    const { svg, clear } = canvas(field, () => draw(...shown, 0));
    const slide = slidingMass();
    document.fonts.ready.then(() => shown && draw(...shown, 0)); // names are placed by their widths
    if (grip) onDrag(svg, field, toPixel);

    // A column that stands beside the first is as tall as it.
    function heldHeight(top) {
      const first = parent.parentElement.firstElementChild.getBoundingClientRect();
      const own = field.getBoundingClientRect();
      if (own.left > first.right) return first.bottom - own.top - top - UNDER;
      return clamp(0.42 * own.width, 170, 240);
    }

    function draw(layout, marks, milliseconds = 450) {
      shown = [layout, marks];
      const forecast = marks.find(({ kind }) => kind === "forecast");
      head.replaceChildren();
      heading(head, layout.title, forecast ? MASS_KEYS : [], grip && !forecast && layout.y.label);
      const top = place ? 8 : grip ? 14 : 26;
      const base = top + (!grip ? 180 : forecast ? 104 : heldHeight(top));
      const width = clear(base + (isStacked ? 22 : UNDER));
      const inMargin = (mark) => mark.name && !mark.side && !["rule", "handle"].includes(mark.kind);
      const right = width - (grip ? 4 : width < 480 ? 84 : 120);
      x = scale(layout.x.low, layout.x.high, LEFT, right);
      const y = scale(layout.y.low, layout.y.high, base, top);

      // Bars that hang below the axis are probabilities too, so their ticks carry no sign.
      const write = forecast ? percent : (n) => written(Math.abs(n));
      const levels = ticks(layout.y.low, layout.y.high, forecast ? 3 : 5);
      grid(svg, y, levels.slice(forecast ? 1 : 0), right, write);
      if (!grip) label(svg, 0, 12, layout.y.label, "start", TICK);
      line(svg, LEFT, base, right, base, { class: "axis" });
      for (const value of ticks(layout.x.low, layout.x.high, (right - LEFT) / 48)) {
        tick(svg, x(value), base, written(value));
      }
      if (isStacked) label(svg, LEFT - 10, base + 17, layout.x.label, "end", TICK);
      else label(svg, (LEFT + right) / 2, base + 35, layout.x.label, "middle");

      // A line that leaves the top is cut off there.
      const area = add(svg, "svg", { y: top - 6, height: base - top + 12, width });
      area.setAttribute("viewBox", `0 ${top - 6} ${width} ${base - top + 12}`);
      const [names, beside, unit] = [[], [], x(1) - x(0)];
      let rules = 0;
      for (const mark of marks) {
        const points = mark.y.map((value, n) => [x(mark.x[n]), y(value)]);
        const end = points.length && [points.at(-1)[0], clamp(points.at(-1)[1], top, base)];
        const layer = mark.kind === "handle" ? svg : area;
        const group = add(layer, "g", { class: `mark ${mark.kind}`, color: ink(mark.colour) });
        if (mark.kind === "rule") {
          line(group, x(mark.x[0]), top, x(mark.x[0]), base);
          const side = x(mark.x[0]) > (LEFT + right) / 2 ? [-6, "end"] : [6, "start"];
          const look = { class: "halo", fill: textInk(mark.colour) };
          const level = rules++ ? base - 6 : top + 10;
          label(svg, x(mark.x[0]) + side[0], level, mark.name, side[1], look);
        } else if (mark === forecast) {
          group.remove();
          const days = { x, bar: 0.84 * unit };
          const bars = mark.x.map((day, n) => [day, mark.y[n]]);
          const blocks = drawBars(svg, days, y, bars, layout.moves);
          slide(add(svg, "g"), blocks, days.bar, milliseconds);
        } else if (mark.kind === "handle") {
          if (isTag(mark)) {
            line(group, end[0], 0, ...end);
            place(end[0], mark.name, mark.colour, grip.range());
          }
          if (!forecast) add(group, "circle", { cx: end[0], cy: end[1], r: 6.5 });
        } else drawMark(group, mark.kind, points, y(0), Math.max(1.5, 0.8 * unit));
        if (mark.side) beside.push([mark, ...end]);
        else if (inMargin(mark)) names.push({ mark, endX: end[0], endY: end[1] });
      }
      nameInMargin(svg, names, right, base, width < 480 ? 12 : 18);
      nameBeside(svg, beside, { left: LEFT - 2, right: width, top: top - 8, bottom: base + 1 });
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
    } else if (kind === "span") {
      const ends = points.map(([x, y]) => `M${x - 4},${y}h8`).join("");
      add(group, "path", { d: path(points) + ends });
    } else if (kind !== "note") {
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

  // Each name takes its own side of its point, or else the first place near it that is free.
  function nameBeside(svg, names, room) {
    const taken = [];
    for (const [{ name, colour, side }, x, y] of names) {
      const text = label(svg, 0, 0, name, "start", { class: "halo name", fill: textInk(colour) });
      const [width, height] = [text.getComputedTextLength(), 16];
      const across = side.includes("right") - side.includes("left");
      const down = side.includes("below") - side.includes("above");
      const boxes = [down, -down, -1, 1, -2.4, -3.8].flatMap((row) =>
        [across, -across].map((column) => {
          const left = x + column * 8 + ((column - 1) * width) / 2;
          const top = y + row * 13 - height / 2;
          return { left: column ? left : clamp(left, room.left, room.right - width), top };
        }),
      );
      const isFree = ({ left, top }) =>
        left >= room.left &&
        left + width <= room.right &&
        top >= room.top &&
        top + height <= room.bottom &&
        taken.every(
          (other) =>
            left > other.right + 4 ||
            left + width < other.left - 4 ||
            Math.abs(top - other.top) > height,
        );
      const { left, top } = boxes.find(isFree) ?? boxes[0];
      taken.push({ left, top, right: left + width });
      text.setAttribute("x", left);
      text.setAttribute("y", top + 12.5);
    }
  }

  Object.assign(window.skirent, { isTag, plot });
})();

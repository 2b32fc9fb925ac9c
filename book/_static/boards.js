// The boards of the buying game and the odds game.

(() => {
  "use strict";

  const {
    INKS, LEFT, MASS_KEYS, TICK, add, canvas, clamp, drawBars, grid, handle, heading, ink, label,
    line, nearest, onDrag, onKeys, path, percent, scale, sentence, slidingMass, textInk, tick,
    ticks, typeset, written,
  } = window.skirent;

  // The buying game. A stage and a round are as in skirent/adversary/play.py.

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

  function buyingBoard(parent, settings = {}) {
    const { onDay, onForecast, height: barsHeight, title = "When does the season end?" } = settings;
    const board = add(parent, "div", { class: "explorer-board" });
    heading(board, title, MASS_KEYS);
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
    }
    if (onDay) onDrag(svg, field, toPixel); // the pad, if there is one, covers the bars

    function paint(milliseconds) {
      const { stage, round, options } = shown;
      const base = barsHeight ?? (!options.losses ? 210 : field.clientWidth < 480 ? 132 : 168);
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
        label(svg, 0, base + 48, "The most you can lose, by buying day", "start", { class: "title" });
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
        pad.style.height = `${y(0)}px`;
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

  Object.assign(window.skirent, { buyingBoard, oddsBoard });
})();

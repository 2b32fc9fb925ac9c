// "Draw a forecast": the buying game with every setting free, which the page's address keeps.

(() => {
  "use strict";

  const KEYS = ["forecast", "b", "error", "rule", "threshold"];
  const TYPED = ["forecast", "b", "error"];
  const { byId, hasPython, make, part, say, setup, sketch } = window.skirentLab;
  const { form, fields, status, python, run, isBusy } = part("board", "Not drawn");
  const picture = byId("picture");
  const board = window.skirent.buyingBoard(picture, {
    onDay: (day) => change({ threshold: String(day - 1) }),
    onForecast: (atoms) => change({ forecast: atoms.map((atom) => atom.join(":")).join(",") }),
  });
  const handles = picture.querySelectorAll(".explorer-rail, .explorer-field");
  const gameOf = (all) => TYPED.map((key) => all[key]).join("&");
  let settings, linked, address, addressTimer;
  let curve = { game: gameOf(setup.opening), losses: new Map(setup.losses) };
  let points = []; // the last curve that was whole

  // A policy may buy in a stretch of the axis that has no stops. The curve is drawn there too.
  function moreStops({ scene, frame, stops }) {
    return scene.spans.flatMap(([first, last]) => {
      const holds = (day) => first <= day && day <= last;
      if (stops.some(holds) || !frame.buys.some(([day]) => holds(day))) return [];
      const length = Math.min(last - first + 1, 16);
      const step = (last - first) / (length - 1 || 1);
      return Array.from({ length }, (_, n) => Math.round(first + n * step));
    });
  }

  // Until this game's curve is whole, the last one stays, faded.
  function draw({ scene, frame, rule, stops }, milliseconds) {
    const isWhole = stops.every((day) => curve.losses.has(day));
    if (isWhole) points = stops.map((day) => [day, curve.losses.get(day)]);
    const shown = points.filter(([day]) => scene.spans.some(([a, b]) => a <= day && day <= b));
    const [[day], isMix] = frame.buys;
    if (isWhole && day && !isMix && !stops.includes(day)) shown.push([day, frame.loss]);
    shown.sort(([a], [b]) => a - b);
    const highest = Math.max(frame.loss, ...shown.map(([, loss]) => loss)) || 1;
    picture.classList.toggle("is-tracing", !isWhole);
    board.draw(scene, frame, { rule, milliseconds, losses: { curve: shown, highest, rules: [] } });
  }

  // The curve costs a worst case a day. So that no change waits for it, it is asked for only once
  // the reader pauses, and day by day.
  async function trace(request, answer) {
    await new Promise((resolve) => setTimeout(resolve, 150));
    if (request !== settings) return;
    const { losses } = curve;
    const lacking = answer.stops.filter((day) => !losses.has(day));
    for (const day of lacking) {
      const onDay = { ...request, threshold: String(day - 1) };
      const { frame } = await python.call({ task: "board", request: onDay });
      if (!frame) return;
      losses.set(day, frame.loss);
      if (request !== settings) return;
    }
    if (picture.matches(".is-tracing")) draw(answer, 0);
  }

  function change(changes, base = settings) {
    settings = { ...base, ...changes };
    if ("rule" in changes) delete settings.threshold;
    if ("threshold" in settings) delete settings.rule;
    for (const key of TYPED) {
      if (fields[key].value !== settings[key]) fields[key].value = settings[key];
    }
    fields.rule.value = settings.rule ?? "";
    if (base !== setup.opening) linked = undefined;
    return hasPython() ? refresh() : preview();
  }

  // Before Start, the usual example comes from the set-up, and any other is only its forecast.
  function preview() {
    const isUsual = KEYS.every((key) => settings[key] === setup.opening[key]);
    const sketched = !isUsual && sketch(settings);
    picture.hidden = !(isUsual || sketched);
    picture.classList.toggle("is-sketch", Boolean(sketched) && !sketched.frame.buys.length);
    if (isUsual) draw(setup.board, 0);
    else if (sketched) {
      points = [];
      board.draw(sketched.scene, sketched.frame, { milliseconds: 0 });
    }
  }

  // While Python works on one change, only the latest of those that follow is kept.
  async function refresh() {
    if (isBusy()) return;
    const request = settings;
    const answer = await run({ task: "board", request }, "Working…", { quietFor: 800 });
    picture.classList.toggle("is-stale", !answer.frame);
    if (answer.frame) {
      if (curve.game !== gameOf(request)) curve = { game: gameOf(request), losses: new Map() };
      answer.stops.push(...moreStops(answer));
      picture.hidden = false;
      picture.classList.remove("is-sketch");
      draw(answer);
    }
    if (request !== settings) return refresh();
    if (linked?.fault) complain();
    else if (linked && answer.error) return follow({}, answer.error);
    else if (answer.frame) keepInAddress();
    if (answer.frame) trace(request, answer);
  }

  function follow(link, fault) {
    linked = { fault };
    if (fault) complain();
    else say(status, "");
    return change(fault ? {} : link, setup.opening);
  }

  function complain() {
    say(status, `This link cannot be used, so here is the usual example: ${linked.fault}`, true);
  }

  function readAddress() {
    const fragment = location.hash.slice(1);
    if (!fragment || document.getElementById(fragment)) return keepInAddress(); // a heading's
    const link = new URLSearchParams(fragment);
    const keys = [...link.keys()];
    let fault;
    if (keys.some((key) => !KEYS.includes(key))) fault = `it may set only ${KEYS.join(", ")}`;
    else if (new Set(keys).size < keys.length) fault = "it sets something twice";
    else if (link.has("rule") && link.has("threshold")) fault = "it has a rule and a threshold";
    return follow(Object.fromEntries(link), fault);
  }

  // Browsers limit how often the address may change.
  function keepInAddress() {
    const write = (all) => String(new URLSearchParams(all)).replace(/%(3A|2C|2F)/g, unescape);
    if (!address && write(settings) === write(setup.opening)) return;
    address = `#${write(settings)}`;
    clearTimeout(addressTimer);
    addressTimer = setTimeout(() => history.replaceState(null, "", address), 200);
  }

  for (const [value, [label, title]] of Object.entries(setup.rules)) {
    fields.rule.append(make("option", label, { value, title }));
  }
  for (const each of handles) each.inert = true;
  form.addEventListener("input", ({ target }) => change({ [target.name]: target.value }));
  addEventListener("hashchange", readAddress);
  change({}, setup.opening);
  readAddress();

  window.skirentLab.board = {
    async start() {
      const started = await python.warm();
      if (started.error) return started;
      await refresh();
      for (const each of handles) each.inert = false;
      return started;
    },
    show(all) {
      change(all);
      form.scrollIntoView({ block: "center" });
      picture.querySelector("[role=slider]").focus({ preventScroll: true });
    },
  };
})();

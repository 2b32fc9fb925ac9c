// The advice's chart: the cost of each timeout, with the advice and two other policies marked.

(() => {
  "use strict";

  const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: 4 });

  // `record` is what `skirent advise --json` prints. A policy with no one timeout is a level line.
  window.skirentLab.drawCosts = (place, { timeouts, costs, unit, record }) => {
    const inks = window.skirentInks;
    const end = timeouts.at(-1);
    function mark(policy, { rent_duration: timeout, expected_cost: cost, mix }, colour, side) {
      const name = `${policy}: ${figure(cost)}`;
      return timeout === null || mix
        ? { kind: "dashed", name, colour, x: [0, end], y: [cost, cost] }
        : { kind: "point", name, colour, side, x: [timeout], y: [cost] };
    }
    const { best_for_file: best, break_even: even } = record;
    const isAdvised = (other) => !record.mix && other.rent_duration === record.rent_duration;
    const marks = [
      !isAdvised(even) && mark("break-even", even, inks.rules["break-even"]),
      !isAdvised(best) && mark("best for the file", best, inks.rules["plain trust"]),
      mark("the advice", record, inks.rules["Algorithm 1"], "below right"),
    ].filter(Boolean);
    const dearest = Math.max(...marks.map(({ y }) => y[0]));
    // Buying at once may cost so much that the marks would lie flat, so the curve may be cut off.
    const high = 1.08 * Math.min(Math.max(...costs, dearest), 4 * dearest || Infinity);
    const layout = {
      title: "What each timeout costs, if the future is like the file",
      // To draw.js, dollar signs mark a formula.
      x: { label: `time rented before buying (${unit.replaceAll("$", "＄")})`, low: 0, high: end },
      y: { label: "expected cost", low: 0, high: high || 1 },
    };
    const curve = { kind: "line", name: "", colour: inks.prediction, x: timeouts, y: costs };
    place.classList.add("explorer-live");
    place.setAttribute("role", "img");
    const names = marks.map(({ name }) => name).join("; ");
    place.setAttribute("aria-label", `${layout.title}. The costs are, for ${names}.`);
    window.skirent.plot(place).draw(layout, [curve, ...marks]);
  };
})();

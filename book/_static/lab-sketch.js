// What can be drawn of a link before there is a Python to ask: its forecast, and its buying day.

(() => {
  "use strict";

  const [WIDEST_GAP, MOST_CUTS, MOST_DAYS, MARGIN] = [24, 4, 2000, 3];

  // Returns each day with its probability, or nothing. Python is the one to say what is wrong.
  function readForecast(text) {
    const weights = new Map();
    for (const pair of text.split(",").filter((each) => each.trim())) {
      const [day, above, below = 1] = pair.split(/[:/]/).map(Number);
      const weight = above / below;
      if (!(Number.isSafeInteger(day) && day > 0 && weight >= 0)) return undefined;
      if (weight) weights.set(day, (weights.get(day) ?? 0) + weight);
    }
    const total = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
    if (!(total > 0 && total < Infinity) || weights.size > MOST_DAYS) return undefined;
    return [...weights].map(([day, weight]) => [day, weight / total]).sort(([a], [b]) => a - b);
  }

  // Returns the stretches of the axis: all of these days, without the widest gaps between them.
  function spansOf(days) {
    const gaps = days.slice(1).map((day, n) => [days[n], day]);
    const cuts = gaps
      .filter(([before, after]) => after - before > WIDEST_GAP)
      .sort((a, b) => b[1] - b[0] - (a[1] - a[0]))
      .slice(0, MOST_CUTS);
    const ends = [days[0], ...cuts.flat(), days.at(-1)].sort((a, b) => a - b);
    const span = (_, n) => [Math.max(1, ends[2 * n] - MARGIN), ends[2 * n + 1] + MARGIN];
    return Array.from({ length: ends.length / 2 }, span);
  }

  // Returns a stage and a round for draw.js, in which the adversary has not yet moved.
  window.skirentLab.sketch = (settings) => {
    const forecast = readForecast(settings.forecast);
    if (!forecast) return undefined;
    const buys = /^\d{1,12}$/.test(settings.threshold) ? [[Number(settings.threshold) + 1, 1]] : [];
    const days = [...forecast, ...buys].map(([day]) => day).sort((a, b) => a - b);
    const top = Math.max(...forecast.map(([, probability]) => probability));
    const label = buys.length ? `buy on day ${buys[0][0].toLocaleString("en")}` : "";
    const says = "This is the link’s forecast. **Press Start** to let the adversary move it.";
    return {
      scene: { forecast, spans: spansOf(days), top },
      frame: { buys, label, loss: 0, moves: [], says },
    };
  };
})();

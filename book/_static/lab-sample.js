// A made-up log, the same for every reader: 300 idle spells of a server, in seconds. Seven in ten
// are pauses of about 8 seconds, and the others are lulls of about four minutes.

(() => {
  "use strict";

  window.skirentLab.sample = () => {
    let state = 2026;
    const random = () => (state = (state * 48271) % 2147483647) / 2147483647; // Park and Miller's
    const rows = Array.from({ length: 300 }, (_, n) => {
      const usual = random() < 0.7 ? 8 : 240;
      return `${n + 1},${Math.ceil(usual * (random() + random()))}\n`;
    });
    const file = new File(["id,idle_seconds\n", ...rows], "made_up.csv", { type: "text/csv" });
    return { file, price: "60" };
  };
})();

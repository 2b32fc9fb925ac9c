// Follows the system's light or dark theme, until the reader chooses the other.

(() => {
  "use strict";

  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = () => (system.matches ? "dark" : "light");
  let chosen = null;

  function show() {
    const theme = chosen ?? systemTheme();
    document.documentElement.dataset.theme = theme;
    document.querySelector("button.theme")?.setAttribute("aria-pressed", theme === "dark");
  }

  function choose() {
    const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    chosen = theme === systemTheme() ? null : theme;
    show();
    try {
      if (chosen) localStorage.setItem("skirent-theme", chosen);
      else localStorage.removeItem("skirent-theme");
    } catch {
      // A browser that refuses storage keeps the choice for this page alone.
    }
  }

  try {
    chosen = localStorage.getItem("skirent-theme");
  } catch {
    // It then has no choice to recall.
  }
  show();
  system.addEventListener("change", show);
  document.addEventListener("DOMContentLoaded", () => {
    const button = document.querySelector("button.theme");
    button.addEventListener("click", choose);
    button.hidden = false;
    show();
  });
})();

// MathJax 3.2 blanks every formula when a reader turns on speech in its menu, because it draws
// them again before the speech rules have arrived. This makes it wait for them.

document.addEventListener("DOMContentLoaded", async () => {
  "use strict";

  if (!window.MathJax?.startup?.promise) return;
  await window.MathJax.startup.promise;
  const { menu } = window.MathJax.startup.document;
  const { handleRetriesFor } = window.MathJax._.mathjax.mathjax;
  const rerender = menu.rerender.bind(menu);
  menu.rerender = (start) => handleRetriesFor(() => rerender(start));
});

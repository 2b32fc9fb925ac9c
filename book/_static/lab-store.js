// Keeps the reader's rule in this browser. What is stored is a promise: every later page must open
// it. Version 1 is the JSON {"version": 1, "code": text, "b": text, "trials": text}.

(() => {
  "use strict";

  const KEY = "skirent-lab-rule";
  const FIELDS = ["code", "b", "trials"];
  const pick = (from) => Object.fromEntries(FIELDS.map((name) => [name, from[name]]));

  // Returns {work}, {} if nothing is stored, or {fault}, which is "blocked" or "unreadable".
  function read() {
    try {
      const text = localStorage.getItem(KEY);
      if (text === null) return {};
      const stored = JSON.parse(text);
      const isKnown = stored?.version === 1 && FIELDS.every((n) => typeof stored[n] === "string");
      return isKnown ? { work: pick(stored) } : { fault: "unreadable" };
    } catch (error) {
      return { fault: error instanceof SyntaxError ? "unreadable" : "blocked" };
    }
  }

  // Returns the fault, if the work was not kept. What a later version stored is left as it is.
  function write(work) {
    const { fault } = read();
    if (fault) return fault;
    try {
      return localStorage.setItem(KEY, JSON.stringify({ version: 1, ...pick(work) }));
    } catch {
      return "full";
    }
  }

  function forget() {
    try {
      localStorage.removeItem(KEY);
    } catch {
      // Storage that is blocked holds nothing.
    }
  }

  function onChangeElsewhere(listener) {
    addEventListener("storage", ({ key }) => key === KEY && listener());
  }

  window.skirentLab.store = { FIELDS, forget, onChangeElsewhere, read, write };
})();

// The editor of the reader's rule: its line numbers, and how the rule is kept, reset and saved.

(() => {
  "use strict";

  const { byId, make, save, store } = window.skirentLab;
  const FILE = "my_rule.py";
  const NOTICES = {
    blocked: "This browser lets the page keep nothing, so save your rule before you leave.",
    full: "This browser's storage is full, so save your rule before you leave.",
    unreadable:
      "This page cannot read the rule that is kept here, and leaves it alone. " +
      "Your changes are not kept until you reset.",
  };
  const form = byId("judge");
  const { code: editor, b, trials, restore: reset, save: saver } = form.elements;
  const each = (get) => Object.fromEntries(store.FIELDS.map((n) => [n, get(form.elements[n])]));
  const typed = () => each((field) => field.value);
  const starter = each((field) => field.defaultValue);
  const isStarter = () => store.FIELDS.every((name) => typed()[name] === starter[name]);
  let beforeReset;

  function numberLines(faultyLine) {
    const count = editor.value.split("\n").length;
    const number = (_, n) => make(n + 1 === faultyLine ? "mark" : "div", n + 1);
    byId("lines").replaceChildren(...Array.from({ length: count }, number));
    editor.rows = Math.max(count, 8);
  }

  // Brings up to date all that follows from what is typed. `fault` is why it is not kept.
  function describe(fault) {
    const flag = (name, { value }, placeholder) =>
      `--${name} ${/^\d[\d./e]*$/.test(value.trim()) ? value.trim() : placeholder}`;
    const flags = [flag("buy", b, "PRICE"), flag("trials", trials, "COUNT")];
    const unbroken = flags.flatMap((text) => [" ", make("span", text)]);
    byId("judge-command").replaceChildren(`skirent judge ${FILE}:rule`, ...unbroken);
    const kept = isStarter() ? "What you write is kept" : "Your rule is kept";
    const notice = NOTICES[fault] ?? `${kept} in this browser only. No link carries it.`;
    if (byId("kept").textContent !== notice) byId("kept").textContent = notice;
    byId("kept").classList.toggle("is-error", Boolean(fault));
    reset.textContent = beforeReset ? "Undo the reset" : "Reset";
    numberLines();
  }

  function fill(work) {
    for (const name of store.FIELDS) form.elements[name].value = work[name];
  }

  function open() {
    const { work = starter, fault } = store.read();
    if (!fault) fill(work);
    describe(fault);
  }

  function keep() {
    beforeReset = undefined;
    describe(store.write(typed()));
  }

  form.addEventListener("input", keep);
  reset.addEventListener("click", () => {
    if (beforeReset) {
      fill(beforeReset);
      return keep();
    }
    if (!isStarter()) beforeReset = typed();
    store.forget();
    fill(starter);
    return open();
  });
  saver.addEventListener("click", () => {
    save(new File([editor.value.replace(/\n?$/, "\n")], FILE, { type: "text/x-python" }));
  });

  // Enter keeps the indentation. Tab is left alone, so that the keyboard can leave the editor.
  editor.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return form.querySelector("[type=submit]").click();
    const line = editor.value.slice(0, editor.selectionStart).split("\n").at(-1);
    const indent = line.match(/^ */)[0] + (line.trimEnd().endsWith(":") ? "    " : "");
    document.execCommand("insertText", false, `\n${indent}`); // so that it can be undone
  });

  store.onChangeElsewhere(open); // or a second tab would write its old text over the new
  open();
  window.skirentLab.editor = { numberLines, typed };
})();

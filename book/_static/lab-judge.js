// "Write a rule": runs the judge, and shows the four scores, their table and their witnesses.

(() => {
  "use strict";

  const { board, byId, editor, make, part, say, setup } = window.skirentLab;
  const { add, buyingBoard } = window.skirent;
  const { form, status, run, isBusy } = part("judge", "Not judged");
  const [table, progress, printed] = ["table", "searched", "printed"].map(byId);
  const capital = (text) => text[0].toUpperCase() + text.slice(1);
  const scores = Object.entries(setup.meanings).map(([measure, meaning]) => [
    measure,
    { name: capital(measure.replace("_", " ")), meaning: `${capital(meaning)}.` },
  ]);
  const figure = (value) => value?.toLocaleString("en", { maximumSignificantDigits: 4 }) ?? "∞";

  // A round's words give the loss. This says how the score follows from it.
  function caption(measure, { value, eta }, { label, says }) {
    if (value === null) return `${capital(label)}. A longer season is worse, **without limit**.`;
    if (measure === "factor") return `${says} The error is **${figure(eta)}**.`;
    if (measure !== "worst_ratio") return says;
    return `${says} You pay **${figure(value)} times** the best cost.`;
  }

  // Returns a function that shows a score and its witness, or with no judgement, neither.
  function card([measure, { name, meaning }]) {
    const box = add(byId("scores"), "div", { "data-measure": measure });
    const head = add(box, "div", { class: "lab-score" });
    add(head, "b", {}, name);
    const value = add(head, "span");
    add(box, "p", {}, meaning);
    const witness = add(box, "div", { class: "lab-witness explorer-live", hidden: "" });
    const picture = buyingBoard(witness, { title: "Worst found", height: 110 });
    witness.querySelector("output").setAttribute("aria-live", "off"); // the status line speaks
    const button = add(witness, "button", { type: "button" }, "Put on the board");
    button.setAttribute("aria-label", `Put on the board: ${name}`);
    let fields;
    button.addEventListener("click", () => board.show(fields));

    return (judgement) => {
      witness.hidden = !judgement;
      value.textContent = judgement ? figure(judgement[measure].value) : "";
      if (!judgement) return;
      const { scene, frame } = judgement.witnesses[measure];
      fields = judgement.witnesses[measure].fields;
      const says = caption(measure, judgement[measure], frame);
      picture.draw(scene, { ...frame, says }, { milliseconds: 0 });
    };
  }

  // The reader's row stands between par, which is proved from above, and the floors.
  function fillTable({ b, table: all }) {
    const ofKind = (wanted) => all.filter(({ kind }) => kind === wanted);
    const groups = [
      ["Par: at most, on every forecast", ofKind("guarantee")],
      ["", ofKind("found").map((row) => ({ ...row, rule: "Your rule, worst found" }))],
      ["The floor: at least, on some forecast", ofKind("floor")],
    ];
    table.replaceChildren();
    const names = [`At the price ${figure(b)}`, ...scores.map(([, { name }]) => name)];
    const heads = names.map((name) => make("th", name, { scope: "col" }));
    table.createTHead().insertRow().append(...heads);
    for (const [title, rows] of groups) {
      const body = Object.assign(table.createTBody(), { className: title ? "" : "lab-own" });
      const span = { scope: "rowgroup", colSpan: names.length };
      if (title) body.insertRow().append(make("th", title, span));
      for (const row of rows) {
        const name = make("th", row.rule.replace(/, at (most|least)$/, ""), { scope: "row" });
        body.insertRow().append(name, ...scores.map(([key]) => make("td", figure(row[key]))));
      }
    }
  }

  const cards = scores.map(card);

  function show(judgement) {
    byId("standing").hidden = !judgement;
    progress.value = judgement?.done ?? 0;
    for (const update of cards) update(judgement);
    if (!judgement) return;
    byId("caveat").textContent = judgement.caveat;
    fillTable(judgement);
  }

  form.addEventListener("submit", async () => {
    if (isBusy()) return;
    const request = editor.typed();
    show(undefined);
    [printed.hidden, progress.hidden] = [true, false];
    const answer = await run({ task: "judge", request }, "Searching…", { onEarly: show });
    progress.hidden = true;
    editor.numberLines(answer.line);
    Object.assign(printed, { textContent: answer.printed, hidden: !answer.printed });
    if (answer.error) show(undefined);
    if (answer.line) status.append(make("code", request.code.split("\n")[answer.line - 1]));
    if (answer.prediction) status.append(`The prediction was ${answer.prediction}.`);
    if (answer.done) {
      show(answer);
      const found = scores.map(([key, { name }]) => `${name} ${figure(answer[key].value)}`);
      say(status, `Done: ${found.join(", ").toLowerCase()}.`);
    }
  });
})();

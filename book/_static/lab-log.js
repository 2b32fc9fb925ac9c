// "Drop a log": passes a file and its flags to `skirent advise`, and shows the advice at a glance.

(() => {
  "use strict";

  const MOST_BYTES = 20e6;
  const { byId, hasPython, make, megabytes, part, save, say } = window.skirentLab;
  const { drawCosts, sample } = window.skirentLab;
  const { form, fields, status, python, run, isBusy } = part("log", "No answer");
  const [result, zone, advice] = ["result", "drop", "advice"].map(byId);
  const lists = [...form.querySelectorAll("select")]; // each is named after its flag
  let listedFor; // the options under which the lists were read from the file

  function isTooLarge(file) {
    if (file.size <= MOST_BYTES) return false;
    const limit = `The lab takes files of up to ${megabytes(MOST_BYTES)}`;
    say(status, `${limit}. Install the package for ${file.name}, which is larger.`, true);
    return true;
  }

  function offer(columns) {
    for (const list of lists) {
      const kept = columns.includes(list.value) ? list.value : "";
      const options = columns.map((value) => make("option", value, { value }));
      list.replaceChildren(list.options[0], ...options);
      list.value = kept;
    }
    byId("columns").hidden = columns.length < 2;
  }

  function show({ html, chart, command }) {
    advice.innerHTML = html; // skirent has escaped all that came from the file
    const answer = advice.querySelector(".advice-answer");
    answer.classList.toggle("is-long", answer.textContent.length > 100);
    status.append(answer); // what to do is announced
    byId("command").textContent = command;
    result.hidden = false;
    drawCosts(advice.querySelector(".advice-chart"), chart);
  }

  // Lists the file's columns, and then advises, if there is a price.
  async function read() {
    const [file] = fields.file.files;
    if (!file || isTooLarge(file) || !hasPython()) return;
    const content = await file.arrayBuffer().catch(() => undefined);
    if (isBusy() || file !== fields.file.files[0]) return;
    result.hidden = true;
    if (!content) return say(status, `${file.name} has changed or gone. Choose it again.`, true);
    const [buy, options] = [fields.buy.value, fields.options.value];
    const ask = (task, more) => {
      const request = { name: file.name, options, ...more };
      return run({ task, request, content }, `Reading ${file.name}…`);
    };
    if (listedFor !== options) {
      const { columns, stopped } = await ask("columns", { buy: "1", columns: {} });
      if (stopped) return;
      if (columns) listedFor = options;
      offer(columns ?? []);
    }
    if (!buy) return status.textContent || say(status, "Now give the price.");
    const columns = Object.fromEntries(lists.map(({ name, value }) => [name, value]));
    const answer = await ask("advise", { buy, columns });
    if (answer.stopped) return;
    if (lists.some(({ name, value }) => value !== columns[name])) read(); // chosen meanwhile
    else if (answer.html) show(answer);
    else if (answer.error?.includes("--column")) fields.column.focus();
  }

  function chosen({ isSample = false } = {}) {
    if (isBusy()) python.stop();
    [result.hidden, byId("made-up").hidden, listedFor] = [true, !isSample, undefined];
    offer([]);
    say(status, "");
    setTimeout(read); // once a stopped run has had its say
  }

  form.addEventListener("submit", read);
  document.addEventListener("lab-ready", read);
  for (const list of lists) list.addEventListener("change", read);
  fields.file.addEventListener("change", () => chosen());

  fields.sample.addEventListener("click", () => {
    const [{ file, price }, transfer] = [sample(), new DataTransfer()];
    transfer.items.add(file);
    [fields.file.files, fields.buy.value, fields.options.value] = [transfer.files, price, ""];
    chosen({ isSample: true });
  });
  fields.keep.addEventListener("click", () => save(sample().file));

  for (const type of ["dragover", "dragleave", "drop"]) {
    zone.addEventListener(type, (event) => {
      event.preventDefault();
      zone.classList.toggle("is-target", type === "dragover");
      if (type !== "drop" || !event.dataTransfer.files.length) return;
      fields.file.files = event.dataTransfer.files;
      chosen();
    });
  }
})();

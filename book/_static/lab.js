// The lab's page. It passes what the reader types to Python, in lab-worker.js, and shows the
// answers. Its markup is in lab.md, and skirent/lab/page.py writes its set-up.

(() => {
  "use strict";

  const MOST_BYTES = 20e6;
  const KEYS = ["forecast", "b", "error", "rule", "threshold"];
  const here = document.currentScript.src;
  const byId = (name) => document.getElementById(`lab-${name}`);
  const setup = JSON.parse(byId("setup").textContent);
  const megabytes = (bytes) => `${Math.ceil(bytes / 1e6)} MB`;
  const figure = (value) => value?.toLocaleString("en", { maximumSignificantDigits: 4 }) ?? "∞";
  const make = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
  let files; // Pyodide and the wheels, once fetched

  function say(status, text, isError = false) {
    status.classList.toggle("is-error", isError);
    status.textContent = text;
  }

  // Each part of the page has a Python of its own, so that a long run in one holds up no other.
  // Only ending its worker can interrupt Python, so Stop does that, and the next call starts anew.
  class Python {
    #worker;
    #ready;
    #waiting;

    warm() {
      if (files && !this.#worker) {
        this.#worker = new Worker(new URL("lab-worker.js", here), { type: "module" });
        this.#worker.onmessage = ({ data: { early, answer, failure } }) => {
          if (early) this.#waiting.onEarly(early);
          else if (answer) this.#waiting.resolve(answer);
          else this.#end({ error: `Python failed: ${failure}` });
        };
        this.#worker.onerror = () => this.#end({ error: "Python could not start in this browser" });
        this.#ready = this.#send({ files });
      }
      return this.#ready;
    }

    // One call at a time. The answer may be {error} or {stopped}.
    async call(message, onEarly) {
      const started = await this.warm();
      return started.error || started.stopped ? started : this.#send(message, onEarly);
    }

    stop() {
      this.#end({ stopped: true });
    }

    #send(message, onEarly) {
      this.#worker.postMessage(message);
      return new Promise((resolve) => (this.#waiting = { resolve, onEarly }));
    }

    #end(answer) {
      this.#worker?.terminate();
      this.#worker = undefined;
      this.#waiting?.resolve(answer);
    }
  }

  // A form, with its Python, its status line and its Stop button. `refusal` leads each error.
  function part(name, refusal) {
    const [form, python] = [byId(name), new Python()];
    const [status, stop] = [form.querySelector("[role=status]"), form.elements.stop];
    const isBusy = () => form.classList.contains("is-busy");
    stop.addEventListener("click", () => python.stop());
    form.addEventListener("focusin", () => python.warm());
    form.addEventListener("submit", (event) => event.preventDefault());

    async function run(message, doing, { onEarly, quietFor = 0 } = {}) {
      const timer = setTimeout(() => {
        say(status, doing);
        stop.hidden = false;
      }, quietFor);
      form.classList.add("is-busy");
      const answer = await python.call(message, onEarly);
      clearTimeout(timer);
      form.classList.remove("is-busy");
      if (document.activeElement === stop) form.querySelector("[type=submit], select").focus();
      stop.hidden = true;
      if (answer.error) say(status, `${refusal}: ${answer.error}`, true);
      else say(status, answer.stopped ? "Stopped." : "");
      return answer;
    }
    return { form, fields: form.elements, status, python, run, isBusy };
  }

  // Draw a forecast

  function forecastPart() {
    const { form, fields, status, python, run, isBusy } = part("board", "Not drawn");
    const picture = byId("picture");
    const board = window.skirent.buyingBoard(picture, {
      onDay: (day) => change({ threshold: String(day - 1) }),
      onForecast: (atoms) => change({ forecast: atoms.map((atom) => atom.join(":")).join(",") }),
    });
    const draw = ({ scene, frame, rule }) => board.draw(scene, frame, { rule });
    let settings, linked, address, addressTimer;

    function change(changes, base = settings) {
      settings = { ...base, ...changes };
      if ("rule" in changes) delete settings.threshold;
      if ("threshold" in settings) delete settings.rule;
      for (const key of ["forecast", "b", "error"]) {
        if (fields[key].value !== settings[key]) fields[key].value = settings[key];
      }
      fields.rule.value = settings.rule ?? "";
      if (base !== setup.opening) linked = undefined;
      return refresh();
    }

    // While Python works on one change, only the latest of those that follow is kept.
    async function refresh() {
      if (!files || isBusy()) return;
      const request = settings;
      const answer = await run({ task: "board", request }, "Working…", { quietFor: 800 });
      picture.classList.toggle("is-stale", !answer.frame);
      if (answer.frame) {
        picture.hidden = false;
        draw(answer);
      }
      if (request !== settings) return refresh();
      if (linked?.fault) complain();
      else if (linked && answer.error) return follow({}, answer.error);
      else if (answer.frame) keepInAddress();
    }

    function follow(link, fault) {
      linked = { fault };
      if (fault) complain();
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
      if (!files) picture.hidden = !fault;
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
      fields.rule.append(Object.assign(make("option", label), { value, title }));
    }
    form.addEventListener("input", ({ target }) => change({ [target.name]: target.value }));
    addEventListener("hashchange", readAddress);
    draw(setup.board);
    change({}, setup.opening);
    readAddress();
    return {
      async start() {
        const started = await python.warm();
        if (!started.error) await refresh();
        return started;
      },
      show(all) {
        change(all);
        form.scrollIntoView({ block: "center" });
        picture.querySelector("[role=slider]").focus({ preventScroll: true });
      },
    };
  }

  // Write a rule

  function rulePart(board) {
    const { form, fields, status, run, isBusy } = part("judge", "Not judged");
    const [editor, findings, progress] = [fields.code, byId("findings"), byId("searched")];
    const cards = [...findings.querySelectorAll("[data-measure]")];
    let latest, faultyLine;

    function numberLines() {
      const count = editor.value.split("\n").length;
      const number = (_, n) => make(n + 1 === faultyLine ? "mark" : "div", n + 1);
      byId("lines").replaceChildren(...Array.from({ length: count }, number));
      editor.rows = Math.max(count, 8);
    }

    function show(judgement) {
      latest = judgement;
      findings.hidden = false;
      progress.value = judgement.done;
      for (const card of cards) {
        const { value, words } = judgement[card.dataset.measure];
        card.querySelector("output").textContent = figure(value);
        card.querySelector("p").textContent = words;
      }
      byId("caveat").textContent = judgement.caveat;
      byId("yardsticks").replaceChildren();
      for (const row of judgement.table.slice(1)) {
        const cells = [row.rule, ...cards.map(({ dataset }) => figure(row[dataset.measure]))];
        byId("yardsticks").insertRow().append(...cells.map((text) => make("td", text)));
      }
    }

    form.addEventListener("submit", async () => {
      if (isBusy()) return;
      const request = { code: editor.value, b: fields.b.value, trials: fields.trials.value };
      [findings.hidden, progress.hidden, progress.value] = [true, false, 0];
      byId("printed").hidden = true;
      const answer = await run({ task: "judge", request }, "Searching…", { onEarly: show });
      progress.hidden = true;
      faultyLine = answer.line;
      numberLines();
      Object.assign(byId("printed"), { textContent: answer.printed, hidden: !answer.printed });
      if (answer.error) findings.hidden = true;
      if (answer.line) status.append(make("code", request.code.split("\n")[answer.line - 1]));
      if (answer.prediction) status.append(`The prediction was ${answer.prediction}.`);
      if (answer.done) {
        show(answer);
        const { consistency, factor, worst_loss: worst } = answer;
        const found = [consistency, factor, worst].map(({ value }) => figure(value));
        say(status, `Done. Consistency ${found[0]}, factor ${found[1]}, worst loss ${found[2]}.`);
      }
    });
    for (const card of cards) {
      const toBoard = () => board.show(latest.boards[card.dataset.measure]);
      card.querySelector("button").addEventListener("click", toBoard);
    }

    // Enter keeps the indentation. Tab is left alone, so that the keyboard can leave the editor.
    editor.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      if (event.ctrlKey || event.metaKey) return form.querySelector("[type=submit]").click();
      const line = editor.value.slice(0, editor.selectionStart).split("\n").at(-1);
      const indent = line.match(/^ */)[0] + (line.trimEnd().endsWith(":") ? "    " : "");
      document.execCommand("insertText", false, `\n${indent}`); // unlike setRangeText, it can be undone
    });
    editor.addEventListener("input", () => {
      faultyLine = undefined;
      numberLines();
    });
    numberLines();
  }

  // Drop a log

  function logPart() {
    const { form, fields, status, python, run, isBusy } = part("log", "No answer");
    const [result, zone] = [byId("result"), byId("drop")];

    function isTooLarge(file) {
      if (file.size <= MOST_BYTES) return false;
      const limit = `The lab takes files of up to ${megabytes(MOST_BYTES)}`;
      say(status, `${limit}. Install the package for ${file.name}, which is larger.`, true);
      return true;
    }

    function chosen() {
      if (isBusy()) python.stop();
      [result.hidden, byId("column").hidden, fields.column.value] = [true, true, ""];
      say(status, "");
      const [file] = fields.file.files;
      if (file) setTimeout(() => isTooLarge(file) || (fields.buy.value && fields.advise.click()));
    }

    form.addEventListener("submit", async () => {
      const [file] = fields.file.files;
      if (isTooLarge(file)) return;
      const content = await file.arrayBuffer().catch(() => undefined);
      if (isBusy()) return;
      result.hidden = true;
      if (!content) return say(status, `${file.name} has changed or gone. Choose it again.`, true);
      const typed = ["buy", "column", "options"].map((name) => [name, fields[name].value]);
      const request = { name: file.name, ...Object.fromEntries(typed) };
      const answer = await run({ task: "advise", request, content }, `Reading ${file.name}…`);
      if ((answer.error ?? answer.html)?.includes("--column")) {
        byId("column").hidden = false;
        if (answer.error) fields.column.focus();
      }
      if (!answer.html) return;
      byId("advice").innerHTML = answer.html; // skirent has escaped all that came from the file
      status.append(byId("advice").querySelector("p")); // what to do is announced
      byId("command").textContent = answer.command;
      result.hidden = false;
    });
    fields.file.addEventListener("change", chosen);

    for (const type of ["dragover", "dragleave", "drop"]) {
      zone.addEventListener(type, (event) => {
        event.preventDefault();
        zone.classList.toggle("is-target", type === "dragover");
        if (type !== "drop" || !event.dataTransfer.files.length) return;
        fields.file.files = event.dataTransfer.files;
        chosen();
      });
    }
  }

  // Start

  async function download(onBytes) {
    const get = async ({ name, sha256 }) => {
      const response = await fetch(new URL(`lab/${name}?v=${sha256.slice(0, 8)}`, here));
      if (!response.ok) throw new Error(`${name} gave status ${response.status}`);
      const [reader, chunks] = [response.body.getReader(), []];
      for (let chunk; (chunk = (await reader.read()).value); onBytes(chunk.length)) {
        chunks.push(chunk);
      }
      return [name, new Blob(chunks)];
    };
    return Object.fromEntries(await Promise.all(setup.files.map(get)));
  }

  function offerStart(board) {
    const [button, status, progress] = ["start", "starting", "fetched"].map(byId);
    if (!setup.files) {
      return say(status, "This copy of the book was built without the lab, which needs npm.");
    }
    if (location.protocol === "file:") {
      status.append("A page opened as a file cannot start Python. Run ");
      return status.append(make("code", "make serve"), ", and open the address that it prints.");
    }
    const size = setup.files.reduce((sum, file) => sum + file.size, 0);
    Object.assign(button, { hidden: false, textContent: `Start (${megabytes(size)})` });
    say(status, "Fetches Python and NumPy from this site. Nothing is installed.");

    button.addEventListener("click", async () => {
      if (!progress.hidden) return;
      Object.assign(progress, { hidden: false, max: size, value: 0 });
      say(status, "Fetching…");
      try {
        files ??= await download((bytes) => (progress.value += bytes));
        progress.removeAttribute("value");
        say(status, "Starting Python…");
        const { error } = await board.start();
        if (error) throw new Error(error);
      } catch (error) {
        return say(status, `The lab did not start: ${error.message}. Try again.`, true);
      } finally {
        progress.hidden = true;
      }
      for (const idle of document.querySelectorAll(".lab [data-needs-python]")) {
        Object.assign(idle, { disabled: false, inert: false });
      }
      document.documentElement.classList.add("lab-is-ready");
      say(status, "Ready. Python is running in this tab.");
      if (document.activeElement === button) status.focus({ preventScroll: true });
      button.hidden = true;
    });
  }

  const board = forecastPart();
  rulePart(board);
  logPart();
  offerStart(board);
})();

// What the lab's three forms share: a Python to ask, a status line and a few small tools. The other
// lab-*.js files follow it. The markup is in lab.md, and skirent/lab/page.py writes the set-up.

(() => {
  "use strict";

  const byId = (name) => document.getElementById(`lab-${name}`);
  const setup = JSON.parse(byId("setup").textContent);
  const megabytes = (bytes) => `${Math.ceil(bytes / 1e6)} MB`;
  const make = (tag, textContent, more) =>
    Object.assign(document.createElement(tag), { textContent }, more);
  let files; // Pyodide and the wheels, once they are fetched and checked
  let workerAddress;

  function say(status, text, isError = false) {
    status.classList.toggle("is-error", isError);
    status.textContent = text;
  }

  function save(file) {
    const href = URL.createObjectURL(file);
    make("a", "", { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  // The worker's source comes inside the page, so no cache can pair it with another version.
  function supply(checked) {
    files = checked;
    workerAddress = URL.createObjectURL(new Blob([setup.worker], { type: "text/javascript" }));
  }

  // Each form has a Python of its own, so that a long run in one holds up no other. Only ending
  // its worker can interrupt Python, so Stop does that, and the next call starts anew.
  class Python {
    #worker;
    #ready;
    #waiting = []; // the worker answers in the order in which it was asked

    warm() {
      if (files && !this.#worker) {
        this.#worker = new Worker(workerAddress, { type: "module" });
        this.#worker.onmessage = ({ data: { early, answer, failure } }) => {
          if (early) this.#waiting[0].onEarly(early);
          else if (answer) this.#waiting.shift().resolve(answer);
          else this.#end({ error: `Python failed: ${failure}` });
        };
        this.#worker.onerror = () =>
          this.#end({ error: "this browser, or the host's security policy, allows no worker" });
        this.#ready = this.#send({ files });
      }
      return this.#ready;
    }

    // The answer may be {error} or {stopped}.
    async call(message, onEarly) {
      const started = await this.warm();
      return started.error || started.stopped ? started : this.#send(message, onEarly);
    }

    stop() {
      this.#end({ stopped: true });
    }

    #send(message, onEarly) {
      this.#worker.postMessage(message);
      return new Promise((resolve) => this.#waiting.push({ resolve, onEarly }));
    }

    #end(answer) {
      this.#worker?.terminate();
      this.#worker = undefined;
      for (const { resolve } of this.#waiting.splice(0)) resolve(answer);
    }
  }

  // A form, with its Python, its status line and its Stop button. `refusal` leads each error.
  function part(name, refusal) {
    const [form, python] = [byId(name), new Python()];
    const [status, stop] = [form.querySelector(".lab-status"), form.elements.stop];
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
      if (document.activeElement === stop) {
        (form.querySelector("[type=submit]") ?? form.querySelector("select")).focus();
      }
      stop.hidden = true;
      if (answer.error) say(status, `${refusal}: ${answer.error}`, true);
      else say(status, answer.stopped ? "Stopped." : "");
      return answer;
    }
    return { form, fields: form.elements, status, python, run, isBusy };
  }

  const hasPython = () => Boolean(files);
  window.skirentLab = { byId, hasPython, make, megabytes, part, save, say, setup, supply };
})();

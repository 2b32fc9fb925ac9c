// Fetches the lab's Python, and accepts a file only with the size and hash that the page lists.

(() => {
  "use strict";

  const PATIENCE = 30; // seconds without a byte
  const here = document.currentScript.src;
  const count = (bytes) => bytes.toLocaleString("en");

  // A request's `integrity` is checked on plain http too, where there is no crypto.subtle.
  async function hasHash(blob, integrity) {
    const address = URL.createObjectURL(blob);
    try {
      await (await fetch(address, { integrity })).blob();
      return true;
    } catch {
      return false;
    } finally {
      URL.revokeObjectURL(address);
    }
  }

  // Returns what is wrong with the bytes that arrived, or nothing.
  async function faultOf(blob, { size, integrity }) {
    if (blob.size === size && (await hasHash(blob, integrity))) return undefined;
    if (/^\s*<(!doctype|html|head|body)/i.test(await blob.slice(0, 200).text())) {
      return "came as a web page, so the host lacks it or wants a login";
    }
    if (blob.size === size) return "is not the file that this page expects: its hash differs";
    const sizes = `${count(blob.size)} bytes, and should have ${count(size)}`;
    return blob.size < size ? `came cut short: it has ${sizes}` : `is too long: it has ${sizes}`;
  }

  // Returns {blob}, or {fault}. After one failure the request goes past the browser's cache, and
  // after two it has a new address, to go past the host's.
  async function attempt(file, failures, onBytes) {
    const address = new URL(`lab/${file.name}`, here);
    address.searchParams.set("v", file.integrity.slice(7, 19));
    if (failures > 1) address.searchParams.set("fresh", Date.now());
    const [stall, chunks] = [new AbortController(), []];
    let timer, response;
    let bytes = 0;
    const progress = () => {
      onBytes(Math.min(bytes, file.size));
      clearTimeout(timer);
      timer = setTimeout(() => stall.abort(), 1000 * PATIENCE);
    };
    try {
      progress();
      const cache = failures ? "reload" : "default";
      response = await fetch(address, { cache, signal: stall.signal });
      if (!response.ok) return { fault: `gave status ${response.status}` };
      const reader = response.body.getReader();
      for (let chunk; (chunk = (await reader.read()).value); progress()) {
        chunks.push(chunk);
        bytes += chunk.length;
      }
    } catch {
      if (stall.signal.aborted) return { fault: `stalled: nothing came for ${PATIENCE} seconds` };
      if (!response) return { fault: "could not be fetched: the connection failed" };
    } finally {
      clearTimeout(timer);
    }
    const blob = new Blob(chunks);
    const fault = await faultOf(blob, file);
    return fault ? { fault } : { blob };
  }

  // Returns a function that gives every file by name, or throws with each that failed. Each call
  // tries a file twice, and keeps those that are whole for the next call.
  window.skirentLab.downloader = (files, onBytes) => {
    const states = files.map((file) => ({ file, bytes: 0, failures: 0 }));

    async function get(state) {
      for (let tries = 0; tries < 2 && !state.blob; tries++) {
        const outcome = await attempt(state.file, state.failures, (bytes) => {
          state.bytes = bytes;
          onBytes(states.reduce((sum, each) => sum + each.bytes, 0));
        });
        Object.assign(state, outcome, { failures: state.failures + 1 });
      }
    }
    return async () => {
      await Promise.all(states.map(get));
      const [first, ...others] = states.filter(({ blob }) => !blob);
      if (!first) return Object.fromEntries(states.map(({ file, blob }) => [file.name, blob]));
      const names = others.map(({ file }) => file.name).join(", ");
      const rest = names && `. These failed too: ${names}`;
      throw new Error(`${first.file.name} ${first.fault}${rest}`);
    };
  };
})();

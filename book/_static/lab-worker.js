// Runs skirent in Pyodide, away from the page. The first message brings every file, and each later
// one is a request for skirent/lab/requests.py.

function fail(error) {
  postMessage({ failure: String(error.message ?? error).trim().split("\n").at(-1) });
}

async function start(files) {
  // Pyodide asks for its files by address. It gets the page's copies, and never the network.
  self.fetch = async (address) => {
    const name = String(address).split("/").at(-1);
    const headers = { "Content-Type": name.endsWith(".wasm") ? "application/wasm" : "" };
    return new Response(files[name], { headers, status: name in files ? 200 : 404 });
  };
  // If the browser cannot compile it, Pyodide only logs that, and waits for ever.
  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = (...all) => instantiateStreaming(...all).catch(fail);

  const load = (name) =>
    import(URL.createObjectURL(new Blob([files[name]], { type: "text/javascript" })));
  const [loader, core] = await Promise.all([load("pyodide.mjs"), load("pyodide.asm.mjs")]);
  const pyodide = await loader.loadPyodide({
    indexURL: `${location.origin}/`,
    createPyodideModule: core.default,
  });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const [name, file] of Object.entries(files)) {
    if (name.endsWith(".whl") || name === "skirent.zip") {
      pyodide.unpackArchive(await file.arrayBuffer(), "zip", { extractDir });
    }
  }
  const { respond } = pyodide.pyimport("skirent.lab.requests");
  return (task, request, content, tell) => {
    const bytes = pyodide.toPy(content);
    try {
      return JSON.parse(respond(task, JSON.stringify(request), bytes, tell));
    } finally {
      bytes?.destroy();
    }
  };
}

let started;
self.onmessage = async ({ data: { files, task, request, content } }) => {
  try {
    const respond = await (started ??= start(files));
    if (files) return postMessage({ answer: {} });
    const tell = (early) => postMessage({ early: JSON.parse(early) });
    postMessage({ answer: respond(task, request, content, tell) });
  } catch (error) {
    fail(error);
  }
};

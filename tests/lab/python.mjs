// `python -m MODULE` in the lab's Python: node python.mjs RUNTIME CHECKOUT MODULE ARGUMENT...
// RUNTIME is a folder with Pyodide and the archives to install.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, checkout, ...argv] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const pyodide = await loadPyodide({ indexURL: runtime });
const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
for (const name of readdirSync(runtime).filter((name) => /\.whl$|^skirent/.test(name))) {
  pyodide.unpackArchive(new Uint8Array(readFileSync(join(runtime, name))), "zip", { extractDir });
}
pyodide.mountNodeFS("/checkout", checkout);
pyodide.FS.chdir("/checkout");

const program = `
import runpy, sys
sys.dont_write_bytecode, sys.argv, status = True, list(argv), 0
sys.path.insert(0, "/checkout")
try:
    runpy.run_module(sys.argv[0], run_name="__main__")
except SystemExit as end:
    status = int(end.code)
status
`;
process.exitCode = pyodide.runPython(program, { globals: pyodide.toPy({ argv }) });

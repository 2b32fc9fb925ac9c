import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv/", "_build/", "dist/", "notebooks/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  // Classic scripts, because a page opened as a file cannot load a module.
  { files: ["**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["**/*worker.js"], languageOptions: { sourceType: "module", globals: globals.worker } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
];

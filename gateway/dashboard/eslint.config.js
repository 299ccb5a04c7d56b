import js from "@eslint/js";
import lit from "eslint-plugin-lit";
import globals from "globals";

const markupSinks = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "Names come from users' files. Render them through a template, which keeps them text.",
}));

// ESLint runs from gateway/, the nearest directory that holds both the page and its tests.
export default [
  js.configs.recommended,
  lit.configs["flat/recommended"],
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-restricted-properties": ["error", ...markupSinks],
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["dashboard/**"], languageOptions: { globals: globals.node } },
];

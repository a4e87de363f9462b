import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

const assertion = (names) => `CallExpression[callee.object.name=/^(t|tap)$/][callee.property.name=/^(${names})$/]`;
const TEXT_OR_PATTERN = `[arguments.1.raw=/^["'\\x2f]/], [arguments.1.type=/^(TemplateLiteral|NewExpression)$/]`;

/** tap's forms that take "1" for 1, or any array for `[]`. */
const LOOSE_ASSERTIONS = [
  { selector: assertion("same|notSame"), message: "Use t.strictSame or t.strictNotSame." },
  {
    selector: assertion("(has|notHas)(Strict)?|(match|notMatch)(Only|Strict|OnlyStrict)"),
    message: "Use holds() from test/support/holds.js.",
  },
  {
    selector: `${assertion("match")}:not(${TEXT_OR_PATTERN})`,
    message: "t.match is for a string or a RegExp written in place. Otherwise use holds() from test/support/holds.js.",
  },
  {
    selector: `${assertion("throws|rejects")} > ObjectExpression ArrayExpression`,
    message: "An array is matched loosely here. Catch the error and use holds() from test/support/holds.js.",
  },
  { selector: "ImportDeclaration[source.value=/^(node:)?assert$/]", message: "Import node:assert/strict." },
];

/** A switch that ends a function which must return a value is held by that function's type. */
const LAST_IN_FUNCTION = `:function:not(:has(> TSTypeAnnotation.returnType:has(TSVoidKeyword, TSUndefinedKeyword))) > BlockStatement > :last-child`;

/** With these, the type check fails where a switch lacks a case. They need no types, and so cost nothing. */
const OPEN_SWITCHES = [
  "SwitchCase[test=null]:not(:has(TSSatisfiesExpression))",
  `SwitchStatement:not(:has(> SwitchCase[test=null])):not(${LAST_IN_FUNCTION})`,
].map((selector) => ({ selector, message: "List every case, and end with `default: value satisfies never`." }));

export default ts.config(
  { ignores: ["**/dist/", "data/", ".tap/", "test/release/fixtures/"] },
  js.configs.recommended,
  ...ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }] },
  },
  {
    files: ["src/**/*.ts", "web/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-syntax": ["error", ...OPEN_SWITCHES],
    },
  },
  { files: ["test/**/*.js"], rules: { "no-restricted-syntax": ["error", ...LOOSE_ASSERTIONS] } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);

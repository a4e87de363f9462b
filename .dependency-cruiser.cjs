// Each folder may import only from those before it. See docs/architecture.md.
const PORTABLE = [
  "text",
  "syntax",
  "habits",
  "query",
  "runtime",
  "host",
  "stdlib",
  "schema",
  "analysis",
  "format",
  "guide",
  "vm",
  "engine",
  "embed",
  "module",
];
const LAYERS = [
  ...PORTABLE,
  "sandbox",
  "store",
  "history",
  "http",
  "hosting",
  "routes",
  "server",
  "project",
  "(lsp|cli|client)",
];

const folders = (names) => `^src/(${names.join("|")})/`;

module.exports = {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, index) => ({
      name: "layers",
      severity: "error",
      from: { path: folders([layer]) },
      to: { path: [folders(LAYERS.slice(index + 1)), "^web/"] },
    })),
    {
      name: "no-folder-cycles",
      comment: "This also covers the folders that share a layer, and those inside a layer.",
      severity: "error",
      scope: "folder",
      from: { path: "^(src|web)/" },
      to: { circular: true },
    },
    {
      name: "no-file-cycles",
      severity: "error",
      from: { path: folders(["host", "engine", "embed", "module"]) },
      to: { circular: true },
    },
    {
      name: "portable-core",
      comment: "The engine runs in an isolate and in a browser, where there is no Node.",
      severity: "error",
      from: { path: [folders([...PORTABLE, "client"]), "^web/"] },
      to: { dependencyTypes: ["core"] },
    },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};

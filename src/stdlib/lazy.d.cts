export function loadDecimal(): typeof import("decimal.js", { with: { "resolution-mode": "import" } });
export function loadRe2(): typeof import("re2js", { with: { "resolution-mode": "import" } });
export function loadTemporal(): typeof import("temporal-polyfill/implementation", {
  with: { "resolution-mode": "import" },
});

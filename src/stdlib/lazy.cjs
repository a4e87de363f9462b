// `require` inside a function loads nothing until it is called, both under Node and in a bundle.
exports.loadDecimal = () => require("decimal.js");
exports.loadRe2 = () => require("re2js");
exports.loadTemporal = () => require("temporal-polyfill/implementation");

// The page of react.test.js, rendered on the server and then hydrated.
import { createElement as h, useEffect, useState } from "react";
import { OrreryEditor, OrreryStudio } from "../../web/react/index.ts";

const contextSchema = { type: "object", properties: { price: { type: "number" } } };
const RULES = { A: "return self.price;", B: "return self.prize;" };

export function App({ url }) {
  const [value, setValue] = useState(RULES.A);
  const [news, setNews] = useState("server");
  useEffect(() => setNews("hydrated"), []);
  const onDiagnostics = (found) => (window.codes = found.map(({ code }) => code).join());
  const getToken = async () => (await fetch("/token")).text();
  const onSaved = ({ script, version }) => setNews(`${script} ${version}`);
  return h(
    "main",
    null,
    h("output", null, news),
    Object.keys(RULES).map((name) => h("button", { key: name, onClick: () => setValue(RULES[name]) }, name)),
    h(
      "form",
      null,
      h(OrreryEditor, {
        name: "wrapped",
        label: "Wrapped",
        value,
        onChange: setValue,
        contextSchema,
        strict: true,
        readOnly: false,
        onDiagnostics,
      }),
      h("orrery-editor", { name: "bare", label: "Bare", value }),
    ),
    h(OrreryStudio, { url, script: "rule", getToken, onSaved }),
  );
}

import t from "tap";
import { holds } from "../support/holds.js";
import { overStdio } from "./support.js";

const client = await overStdio(t).initialize({
  contextSchema: { type: "object", properties: { price: { type: "number", description: "Before tax." } } },
  context: { price: 4.5 },
  functions: { notify: { description: "Tells the shop.", params: [{ name: "text", schema: { type: "string" } }] } },
  modules: { tax: "return struct { rate: 0.25 };" },
});

/** Every position is after characters that take two UTF-16 units and four bytes. */
const AFTER = '"😀😀"; ';
const open = (text) => client.open(AFTER + text);

t.test("diagnostics have a code, a range and help, and their quick fixes apply", async (t) => {
  const document = open("let total = 1; return totl;");
  const diagnostic = (await document.diagnostics()).find(({ code }) => code !== "no-effect");
  holds(t, diagnostic, { code: "unresolved-name", severity: 1, source: "orrery", range: document.rangeOf("totl") });
  const [fix] = await document.ask("codeAction", { range: diagnostic.range, context: { diagnostics: [diagnostic] } });
  holds(t, fix, { kind: "quickfix", isPreferred: true, diagnostics: [diagnostic] });
  t.equal(document.edited(fix.edit.changes[document.uri]), `${AFTER}let total = 1; return total;`);
  t.strictSame(await document.ask("codeAction", { context: { diagnostics: [], only: ["refactor"] } }), []);
});

t.test("completion offers context fields, host functions and modules, with documentation and snippets", async (t) => {
  const completed = async (text, label) => {
    const document = open(text);
    const item = (await document.ask("completion")).find((each) => each.label === label);
    return { ...item, text: document.edited([item.textEdit]).slice(AFTER.length) };
  };
  holds(t, await completed("self.pr‸", "price"), {
    text: "self.price",
    documentation: { kind: "markdown", value: "Before tax." },
  });
  holds(t, await completed("host.‸", "notify"), { text: "host.notify(${1:text})", insertTextFormat: 2 });
  holds(t, await completed("host.no‸(1)", "notify"), { text: "host.notify(1)", insertTextFormat: 1 });
  holds(t, await completed("modules.tax.‸", "rate"), { text: "modules.tax.rate" });
  holds(t, await completed("fo‸", "for"), { text: /^for \$\{1:item\} in/ });
});

t.test("hover shows a signature and its documentation", async (t) => {
  const document = open("math.flo‸or(1.5);");
  holds(t, await document.ask("hover"), {
    contents: { kind: "markdown", value: /^```adastra\n.*floor\(.*\n```\n\n\w/ },
    range: document.rangeOf("floor"),
  });
  t.equal(await open("1 ‸+ 2;").ask("hover"), null);
  t.equal(await open("fn(a) a.unkn‸own;").ask("hover"), null);
});

t.test("a closing quote, a range and a decimal point open no list of completions", async (t) => {
  const offered = (marked) => open(marked).ask("completion", { context: { triggerKind: 2 } });
  for (const marked of ['list("a"‸);', "for i in 0..‸", "let a = 10.‸"])
    t.strictSame(await offered(marked), [], marked);
  for (const marked of ['let a1 = "a"; a1.‸', 'struct { a: 1 }["‸"];'])
    t.not((await offered(marked)).length, 0, marked);
});

t.test("signature help marks the parameter being typed", async (t) => {
  const { signatures, activeParameter } = await open("math.round_to(1.5, ‸").ask("signatureHelp");
  const [{ label, parameters }] = signatures;
  t.match(label.slice(...parameters[activeParameter].label), /^places/);
});

t.test("inlay hints give types and parameters", async (t) => {
  const document = open("let net = math.round_to(self.price, 2);");
  const hints = await document.ask("inlayHint");
  const shown = document.edited(
    hints.map(({ position, label }) => ({ range: { start: position, end: position }, newText: `«${label}»` })),
  );
  t.match(shown, /let net«: float» = .*«places:»2/);
});

t.test("definition, implementation, references and highlights", async (t) => {
  const document = open("let f = fn(x) x; let g = f; ‸g(1); let h = g;");
  const marked = async (method, params) =>
    document.marked([await document.ask(method, params)].flat()).slice(AFTER.length);
  t.equal(await marked("definition"), "let f = fn(x) x; let «g» = f; g(1); let h = g;");
  t.match(await marked("implementation"), /^let f = «fn/);
  t.equal(
    await marked("references", { context: { includeDeclaration: false } }),
    "let f = fn(x) x; let g = f; «g»(1); let h = «g»;",
  );
  t.strictSame(
    (await document.ask("documentHighlight")).map(({ kind }) => kind),
    [3, 2, 2],
  );
});

t.test("rename, with prepare and linked editing, leaves a shadowing name alone", async (t) => {
  const document = open("let n = 1; { let n = 2; } return ‸n;");
  holds(t, await document.ask("prepareRename"), { placeholder: "n" });
  const { changes } = await document.ask("rename", { newName: "count" });
  t.equal(document.edited(changes[document.uri]), `${AFTER}let count = 1; { let n = 2; } return count;`);
  t.strictSame(
    (await document.ask("linkedEditingRange")).ranges,
    changes[document.uri].map(({ range }) => range),
  );
  await t.rejects(document.ask("rename", { newName: "for" }), { code: -32803 });
  await t.rejects(open("math.‸PI;").ask("prepareRename"), { code: -32803 });
  await t.rejects(open("modules.tax.‸rate;").ask("rename", { newName: "vat" }), { code: -32803 });
});

t.test("formatting follows the editor's indent, and gives nothing for a syntax error", async (t) => {
  const options = { tabSize: 2, insertSpaces: true };
  const document = client.open('loop{"😀";break;}\r\n');
  t.equal(document.edited(await document.ask("formatting", { options })), 'loop {\r\n  "😀";\r\n  break;\r\n}\r\n');
  t.strictSame(await client.open("1;\n").ask("formatting", { options }), []);
  t.equal(await open("let = ;").ask("formatting", { options }), null);
});

t.test("document symbols nest", async (t) => {
  const document = open("let order = struct { total: fn() 1 };");
  holds(t, await document.ask("documentSymbol"), [
    { name: "order", selectionRange: document.rangeOf("order"), children: [{ name: "total" }] },
  ]);
});

t.test("semantic tokens cover names and the rest, a line at a time", async (t) => {
  const document = client.open("/* 😀\r\n */ let f = fn(x) math.PI * x;");
  const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
  const decoded = ({ data }) => {
    const tokens = [];
    for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
      line += data[at];
      column = data[at + 1] + (data[at] === 0 ? column : 0);
      tokens.push(
        `${tokenTypes[data[at + 3]]}:${document.text.split("\r\n")[line].slice(column, column + data[at + 2])}`,
      );
    }
    return tokens.join(" ");
  };
  t.equal(
    decoded(await document.ask("semanticTokens/full")),
    "comment:/* 😀 comment: */ keyword:let function:f operator:= keyword:fn parameter:x namespace:math variable:PI operator:* parameter:x",
  );
  t.equal(
    decoded(await document.ask("semanticTokens/range", { range: document.rangeOf("math.PI") })),
    "namespace:math variable:PI",
  );
});

t.test("the Run lens runs with the sample context, under the default limits", async (t) => {
  const run = async (text) => {
    const [{ command }] = await open(text).ask("codeLens");
    const reply = await client.request("workspace/executeCommand", command);
    return { reply, message: (await client.next("window/showMessage")).message };
  };
  holds(t, await run('host.notify("hi"); return self.price * modules.tax.rate;'), {
    reply: { status: "ok", value: 1.125, effects: [{ name: "notify", args: ["hi"] }] },
    message: "Result: 1.125",
  });
  holds(t, await run("loop {}"), {
    reply: { error: { kind: "limit" } },
    message: /^(fuel-exhausted|timeout) on line 1/,
  });
  holds(t, await run('return "[a](command:b)\\u{1b}";'), { message: "Result: [a] (command:b)<U+001B>" });
});

import { once } from "node:events";
import { connect } from "node:net";
import t from "tap";
import { orrery, start } from "../cli/support.js";
import { holds } from "../support/holds.js";
import { Client, overStdio } from "./support.js";

const framed = (json) => `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`;
const INITIALIZE = framed('{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}');

t.test("on stdio, requests are served between initialize and shutdown, and exit then gives 0", async (t) => {
  const client = overStdio(t);
  const hover = () => client.request("textDocument/hover", { textDocument: { uri: "untitled:1" } });
  await t.rejects(hover(), { code: -32002 });
  await client.initialize();
  await t.rejects(client.request("textDocument/hover", {}), { code: -32602 });
  await client.request("shutdown");
  await t.rejects(hover(), { code: -32600 });
  await client.notify("exit");
  t.strictSame(await once(client.child, "exit"), [0, null]);
});

t.test("a client that just leaves is answered first, even after bad JSON or half a message", async (t) => {
  const input = `${framed("{oops")}${framed('{"jsonrpc":"2.0","method":"$/cancelRequest"}')}${INITIALIZE}Content-Length: 99\r\n\r\n{`;
  holds(t, await orrery("lsp --stdio --clientProcessId=1", { input }), {
    code: 1,
    stdout: /"id":1,"result"/,
    stderr: /^$/,
  });
  holds(t, await orrery("lsp", { input: "hello\r\n\r\n" }), { code: 1, stderr: /not the Language Server Protocol/ });
});

t.test("a plain client gets plain answers, and features that are off are not offered", async (t) => {
  const client = await overStdio(t).initialize({ features: { codeLens: false, typeHints: false } }, {});
  t.strictSame([client.capabilities.codeLensProvider, client.capabilities.inlayHintProvider], [undefined, true]);
  const document = client.open("let n = math.round_to(1.5, 2); math.‸floor");
  holds(t, (await document.ask("hover")).contents, { kind: "plaintext", value: /^[^`]*floor\(/ });
  const floor = (await document.ask("completion")).find(({ label }) => label === "floor");
  holds(t, floor, { textEdit: { newText: "floor" }, documentation: { kind: "plaintext" } });
  t.strictSame(new Set((await document.ask("inlayHint")).map(({ kind }) => kind)), new Set([2]));
  holds(t, await document.ask("documentSymbol"), [{ name: "n", location: { uri: document.uri } }]);
});

t.test("on TCP, each client has a session of its own, and none can end another's", async (t) => {
  const server = start(["lsp", "--tcp", "0"]);
  t.teardown(() => server.child.kill());
  const [, port] = await server.until("stderr", /listening on 127\.0\.0\.1:(\d+)\n/);
  const dial = () => connect(Number(port), "127.0.0.1").on("error", () => {});
  const join = async (options) => {
    const socket = dial();
    t.teardown(() => socket.destroy());
    return Object.assign(await new Client(socket, socket).initialize(options), { socket });
  };
  const [first, second, third] = await Promise.all([join({ modules: { tax: "return 1;" } }), join(), join()]);
  const text = 'return list("😀", modules.tax);';
  t.strictSame(await first.open(text).codes(), []);
  const document = second.open(text);
  holds(t, await document.diagnostics(), [{ range: { start: { line: 0, character: 26 } } }]);

  await first.notify("exit");
  await once(first.socket, "close");
  await third.open("x;".repeat(20_000)).change({ text: "y;".repeat(20_000) });
  third.socket.resetAndDestroy();

  const page = dial();
  let answered = "";
  page.on("data", (data) => (answered += data)).write(`POST /a:b HTTP/1.1\r\n${INITIALIZE}`);
  await new Promise((resolve) => page.on("close", resolve));
  t.equal(answered, "", "a web page's request is not taken for a message");

  await document.change({ text: "return 1;" });
  t.strictSame(await document.codes(), []);
  holds(t, await orrery(`lsp --tcp ${port}`), { code: 1, stderr: /address already in use/ });
});

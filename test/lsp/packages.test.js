import { join } from "node:path";
import t from "tap";
import { folderWith } from "../cli/support.js";
import { overStdio } from "./support.js";

const folder = folderWith(t, {
  "shop.ts": `
    import { definePackage, t } from "orrery";
    export default definePackage("shop").constant("VAT", { type: t.float }, 0.25);
    export const globals = definePackage("own").function("twice", { params: [["n", t.float]], returns: t.float }, (n) => 2 * n);`,
});

async function runWith(t, file, text) {
  const client = await overStdio(t, { ORRERY_PACKAGES: join(folder, file) }).initialize();
  const document = client.open(text);
  const [{ command }] = await document.ask("codeLens");
  return { client, document, reply: await client.request("workspace/executeCommand", command) };
}

t.test("the operator's packages are known to the analyzer and to Run", async (t) => {
  const { document, reply } = await runWith(t, "shop.ts", "return tw‸ice(shop.VAT);");
  t.equal(reply.value, 0.5);
  t.match((await document.ask("hover")).contents.value, "twice(n: float) -> float");
});

t.test("if they cannot be loaded, it says why and goes on", async (t) => {
  const { client, reply } = await runWith(t, "absent.ts", "return 1;");
  t.match((await client.next("window/showMessage")).message, /ORRERY_PACKAGES: .*absent\.ts cannot be loaded/);
  t.equal(reply.value, 1);
});

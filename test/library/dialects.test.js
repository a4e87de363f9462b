import t from "tap";
import { format, run, ScriptModule, ScriptWorkspace } from "../../src/index.ts";

t.test("a module has its workspace's dialect unless it names one, and imports only its own", async (t) => {
  const workspace = new ScriptWorkspace({ dialect: "plain" });
  new ScriptModule("7 / 2", { workspace, name: "half" });
  new ScriptModule("return 1;", { workspace, name: "old", dialect: "adastra" });
  const [sound, mixed] = ["modules.half??0", "modules.old"].map((text) =>
    new ScriptModule(text, { workspace }).tryRead(),
  );
  t.strictSame(
    [sound.dialect, sound.compile().run().value, sound.format().source],
    ["plain", 3.5, "modules.half ?? 0\n"],
  );
  t.strictSame(
    mixed.diagnostics().diagnostics.map(({ code }) => code),
    ["dialect-mismatch"],
  );
});

t.test("an unknown dialect is refused", async (t) => {
  const options = { dialect: "Plain" };
  for (const use of [
    () => run("1", options),
    () => format("1", options),
    () => new ScriptModule("1", options),
    () => new ScriptWorkspace(options),
  ]) {
    t.throws(use, /`dialect` must be "adastra" or "plain"/);
  }
});

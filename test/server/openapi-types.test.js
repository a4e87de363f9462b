import { readFileSync } from "node:fs";
import openapiTypescript, { astToString } from "openapi-typescript";
import t from "tap";
import { parse } from "yaml";

t.test("openapi-typescript gives usable types for schema fields", async (t) => {
  const text = readFileSync(new URL("../../openapi.yaml", import.meta.url), "utf8");
  const types = astToString(await openapiTypescript(text, { silent: true }));
  t.strictSame(types.match(/^ +.*Record<string, never>.*/gm), null);
  t.match(types, /contextSchema\?: \{\s+\[key: string\]: unknown;\s+\} \| boolean/);
  t.ok(parse(text).servers.length > 0);
});

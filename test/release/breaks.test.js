// The comparisons that hold the release must notice each kind of break, and let growth through.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { parse } from "yaml";
import { folderWith } from "../cli/support.js";
import { openapiBreaks } from "./openapi-breaks.js";
import { releases } from "./support.js";
import { typeBreaks } from "./type-breaks.js";

t.test("in routes and fields", async (t) => {
  const released = parse(readFileSync(releases()[0].path("openapi.yaml"), "utf8"));
  const firstBreak = (change) => {
    const { paths, components } = structuredClone(released);
    const run = paths["/v1/run"].post;
    change({ paths, run, body: run.requestBody.content["application/json"].schema, ...components.schemas });
    return openapiBreaks(released, { paths, components })[0];
  };
  const changes = {
    "POST /v1/format is gone": ({ paths }) => delete paths["/v1/format"],
    "POST /v1/run 422 is gone": ({ run }) => (run.responses = { 200: run.responses[200] }),
    "POST /v1/run body as application/json is gone": ({ run }) => delete run.requestBody.content["application/json"],
    "POST /v1/run body.seed is gone": ({ body }) => delete body.properties.seed,
    "POST /v1/run body.seed is now required": ({ body }) => body.required.push("seed"),
    "POST /v1/run body.tier lost compiled": ({ body }) => body.properties.tier.enum.pop(),
    "POST /v1/run body.source has a lower maxLength": ({ body }) => (body.properties.source.maxLength = 9),
    "POST /v1/run 200.text was string and is number": ({ Finished }) => (Finished.properties.text.type = "number"),
    "POST /v1/run 200.text may now be null": ({ Finished }) => (Finished.properties.text.type = ["string", "null"]),
    "POST /v1/run 200.diagnostics[].span.start.offset is optional": ({ Position }) => Position.required.shift(),
    "GET /v1/scripts limit is gone": ({ paths }) => {
      const list = paths["/v1/scripts"].get;
      list.parameters = list.parameters.filter(({ name }) => name !== "limit");
    },
  };
  for (const [sentence, change] of Object.entries(changes)) t.equal(firstBreak(change), sentence);
  const growth = ({ body, Finished }) => {
    body.properties.extra = Finished.properties.extra = { type: "string" };
    body.properties.tier.enum.push("another");
    body.required = [];
    Finished.required.push("extra");
  };
  t.equal(firstBreak(growth), undefined);
});

t.test("in types", async (t) => {
  const released = `
    interface Options { tier?: "a" | "b"; each?: (item: string) => void }
    interface Result { logs: string[]; kind: "x" }
    export declare class Engine { #private; static open(): Engine; run(source: string, options?: Options): Promise<Result> }
    export type Limits = { fuel: number };
    export {};`;
  const changes = [
    ["export type Limits", "type Bounds", "Limits is gone"],
    ["fuel: number", "fuel: string", "Limits.fuel can no longer be number"],
    ["static open(): Engine;", "", "Engine.open is gone"],
    ["options?:", "options:", "Engine.run needs more arguments"],
    [' | "b"', "", 'Engine.run(1).tier can no longer be "b"'],
    ["tier?:", "mode: 1; tier?:", "Engine.run(1).mode is now required"],
    ["item: string", "item: string | null", "Engine.run(1).each(0) may now be absent"],
    ["logs:", "logs?:", "Engine.run()[].logs may now be absent"],
    ["string[]", "number[]", "Engine.run()[].logs[] can no longer be string"],
    ['kind: "x"', 'kind: "x" | "y"; extra: 1', undefined],
    ["options?: Options", "options?: Options & { extra?: 1 }, more?: 1", undefined],
  ];
  const files = changes.map(([from, to], index) => [`${index}.d.ts`, released.replace(from, to)]);
  const folder = folderWith(t, { "released.d.ts": released, ...Object.fromEntries(files) });
  const breaks = typeBreaks(files.map(([name]) => [join(folder, "released.d.ts"), join(folder, name)]));
  for (const [index, [, to, sentence]] of changes.entries()) t.equal(breaks[index][0], sentence, to);
});

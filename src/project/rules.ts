// A script in a folder as the service would store it: with the tests beside it, and the contract of its orrery.json.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { z } from "zod";
import { readJsonBody } from "../http/body.ts";
import { Problem } from "../http/problems.ts";
import { ContractBody } from "../routes/contract-schemas.ts";
import { ContractName } from "../routes/fields.ts";
import { storedJson, Tests } from "../routes/test-schemas.ts";
import { MOST_JSON_DEPTH } from "../runtime/json-read.ts";
import { compileValidator } from "../server/validation.ts";
import { stringifyWithRaw } from "../text/json-parts.ts";
import { readConfig } from "./config.ts";
import { checkedJson, modulesIn, readText, scriptName } from "./files.ts";
import { InputError } from "./input-error.ts";
import { SCRIPT_EXTENSIONS } from "./options.ts";

const TESTS_ENDING = ".tests.json";

/** What `contract` holds in an orrery.json. The schemas, functions and modules around it are the contract's too. */
const ContractOption = ContractBody.pick({ description: true, strict: true, limits: true, record: true }).extend({
  name: ContractName,
  modules: z.array(z.string()).optional(),
  starter: z.string().optional(),
  samples: z.string().optional(),
});

export interface LocalContract {
  readonly name: string;
  /** Its orrery.json. */
  readonly file: string;
  /** As `PUT /v1/contracts/{name}` takes it. */
  readonly body: z.output<typeof ContractBody> & Required<Pick<z.output<typeof ContractBody>, "dialect" | "strict">>;
  /** The files of its modules and its starter, which are no scripts of their own. */
  readonly parts: ReadonlySet<string>;
}

/** Holds the JSON of an object to a route's own schema, so that a mistake is found, and worded, as it would be there. */
function validated<Schema extends z.ZodType>(file: string, schema: Schema, json: string): z.output<Schema> {
  try {
    const validate = compileValidator({ schema, method: "PUT", url: "" });
    const { value, error } = validate(readJsonBody(json, MOST_JSON_DEPTH)) as {
      value: z.output<Schema>;
      error?: Problem;
    };
    if (error) throw error;
    return value;
  } catch (error) {
    throw error instanceof Problem ? new InputError(`${file}: ${error.message}`) : error;
  }
}

const readList = <Schema extends z.ZodType>(file: string, field: string, schema: Schema): z.output<Schema> =>
  validated(file, z.object({ [field]: schema }), `{"${field}":${checkedJson(file, readText(file))}}`)[
    field
  ] as z.output<Schema>;

/** The JSON of the tests in `NAME.tests.json` beside a script: an empty list if there is no such file. */
export function testsOf(path: string): string {
  const file = join(dirname(path), scriptName(path) + TESTS_ENDING);
  return existsSync(file) ? storedJson(readList(file, "tests", Tests)) : "[]";
}

export const isTestsFile = (path: string): boolean => path.endsWith(TESTS_ENDING);

/** Tests that a rename has left behind would never run, and a deployment would clear the stored ones. */
export function scriptTestedBy(file: string): string {
  const candidates = SCRIPT_EXTENSIONS.map((extension) => file.slice(0, -TESTS_ENDING.length) + extension);
  const script = candidates.find((path) => existsSync(path));
  if (script) return script;
  throw new InputError(`${file} tests no script: there is no ${candidates.join(" or ")}.`);
}

/** The contract of the scripts in `folder`, if their orrery.json has one. */
export function contractOf(folder: string): LocalContract | undefined {
  const { options, path: file } = readConfig(folder);
  if (!options.contract || !file) return undefined;
  const home = dirname(file);
  const { contract } = validated(
    file,
    z.object({ contract: ContractOption }),
    stringifyWithRaw({ contract: options.contract }),
  );
  const { name, modules: names = [], strict = true, ...rest } = contract;
  const { dialect = "plain" } = options;
  const beside = modulesIn(home, dialect);
  const files = names.map((module) => {
    if (!beside.has(module))
      throw new InputError(`${file}: there is no ${dialect} script "${module}" beside it to be a module.`);
    return beside.get(module)!;
  });
  const modules = {
    ...options.modules,
    ...Object.fromEntries(files.map((path) => [scriptName(path), readText(path)])),
  };
  const starter = rest.starter && resolve(home, rest.starter);
  const { contextSchema, resultSchema, functions } = options;
  const body = {
    ...rest,
    ...{ dialect, strict, contextSchema, resultSchema, functions },
    modules: Object.keys(modules).length > 0 ? modules : undefined,
    starter: starter && readText(starter),
    samples: rest.samples ? readList(resolve(home, rest.samples), "samples", ContractBody.shape.samples) : undefined,
  };
  return { name, file, body, parts: new Set([...files, ...(starter ? [starter] : [])]) };
}

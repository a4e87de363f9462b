// A contract as one page of Markdown: all that a person or a model needs to write a script for it.
import type { Contract, HostFunction } from "../analysis/options.ts";
import type { LibraryDescription, PackageDescription, PackageMember, TypeMember } from "../host/description.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { itemsOf, membersOf } from "../text/json-parts.ts";
import { DIALECT_IN_BRIEF } from "./dialects.ts";
import { fieldList } from "./fields.ts";
import { block, code, paragraphs, prose } from "./markdown.ts";

export interface Described extends Contract {
  readonly name: string;
  readonly description?: string;
  readonly dialect: Dialect;
  readonly strict: boolean;
  readonly functions?: Readonly<Record<string, HostFunction>>;
  readonly modules?: Readonly<Record<string, string>>;
  readonly starter?: string;
  /** JSON text. */
  readonly samples?: string;
}

const LONGEST_SAMPLE = 4000;

function hostFunction(name: string, { description, params = [], returns }: HostFunction): string {
  const lines = params.map((param) => fieldList(param.name, param.schema));
  return paragraphs(
    `### ${code(`host.${name}(${params.map((param) => param.name).join(", ")})`)}`,
    description && prose(description),
    [...lines, ...(returns === undefined ? [] : [fieldList("answer", returns)])].join("\n"),
    returns === undefined && "It gives no answer. The host carries it out if the run ends well.",
  );
}

const memberLines = (prefix: string, members: readonly (PackageMember | TypeMember)[]): string =>
  members
    .flatMap((member) =>
      member.kind === "package" ? [] : `- ${code(prefix + member.signature)}: ${member.doc.replace(/\s+/g, " ")}`,
    )
    .join("\n");

function packageSections({ members }: PackageDescription, prefix: string): string[] {
  return members.flatMap((member) => {
    if (member.kind !== "package") return [];
    const name = prefix + member.name;
    return [`### ${name}`, memberLines(`${name}.`, member.members), ...packageSections(member, `${name}.`)];
  });
}

function librarySection({ root, types, strMethods, listMethods, numberMethods = [] }: LibraryDescription): string {
  const receivers = [
    { name: "str", members: strMethods },
    { name: "list", members: listMethods },
    { name: "number", members: numberMethods },
    ...types,
  ];
  return paragraphs(
    "## Library",
    "`T` and `U` stand for any type, and `T?` is a `T` or nil, which plain calls `null`. An `unsigned` or `signed` is a whole number.",
    memberLines("", root.members),
    ...receivers.flatMap(({ name, members }) => [`### On a ${name}`, memberLines(".", members)]),
    ...packageSections(root, ""),
  );
}

function sampleOf(samples = "[]"): string | undefined {
  const contexts = itemsOf(samples).flatMap((sample) => membersOf(sample).context ?? []);
  const short = contexts.find(({ length }) => length <= LONGEST_SAMPLE);
  return short && paragraphs("For example:", block(short, "json"));
}

export function writeGuide(contract: Described, library: LibraryDescription): string {
  const { name, description, dialect, strict, contextSchema, resultSchema, starter } = contract;
  const functions = Object.entries(contract.functions ?? {});
  const modules = Object.entries(contract.modules ?? {});
  const page = paragraphs(
    `# Writing a script for ${code(name)}`,
    description && prose(description),
    "## The language",
    DIALECT_IN_BRIEF[dialect],
    strict && "A script that has a warning, such as a misspelt field, cannot be saved.",
    "## The input",
    fieldList("self", contextSchema),
    sampleOf(contract.samples),
    "## The result",
    fieldList("result", resultSchema),
    functions.length > 0 &&
      "## The host's functions\n\nA run may make only so many calls, so pass a list where one is taken.",
    ...functions.map(([key, declared]) => hostFunction(key, declared)),
    modules.length > 0 && "## Modules\n\nEach name stands for what its source returns. Nothing else can be imported.",
    ...modules.map(([key, source]) => paragraphs(`### ${code(`modules.${key}`)}`, block(source))),
    starter && paragraphs("## A script to start from", block(starter)),
    librarySection(library),
  );
  return `${page}\n`;
}

// What a script can use, as entries to read and to insert: the input's fields, and everything that it can call.
import type { HostFunction } from "../../src/client/types.ts";
import type { LibraryDescription, PackageMember, TypeMember } from "../../src/host/description.ts";
import { kindText, type Shape, shapeOf } from "./schema.ts";

/** Text for the editor. `select` is the part of it that the user will want to type over. */
export interface Insertion {
  readonly text: string;
  readonly select?: string;
}

export interface Entry {
  readonly name: string;
  readonly detail?: string;
  readonly doc?: string;
  readonly example?: string;
  /** How far a field lies inside others. */
  readonly depth?: number;
  /** Other words that a search finds it by. */
  readonly path?: string;
  insertion(source: string): Insertion;
}

export interface Group {
  readonly title: string;
  readonly entries: readonly Entry[];
  readonly isOpen?: boolean;
}

export interface Vocabulary {
  readonly dialect?: string;
  readonly contextSchema?: unknown;
  readonly resultSchema?: unknown;
  readonly functions?: Readonly<Record<string, HostFunction>>;
  readonly modules?: Readonly<Record<string, string>>;
  readonly packages?: LibraryDescription;
}

const MOST_DEPTH = 4;
const MOST_FIELDS = 500;

const isName = (key: string): boolean => /^[A-Za-z_]\w*$/.test(key);
const choicesText = ({ choices }: Shape): string | undefined =>
  choices &&
  `One of ${choices.map((choice) => `\`${typeof choice === "string" ? JSON.stringify(choice) : String(choice)}\``).join(", ")}.`;

/** How a script reaches a value. That may depend on the loops which the script has. */
type Reach = (source: string, rest: string) => string;

/** An item's field is read from the loop over its list if the script has one, and otherwise from every item. */
const itemOf =
  (list: Reach): Reach =>
  (source, rest) => {
    const path = list(source, "");
    const loop = Array.from(source.matchAll(/\bfor\s+(?:\w+\s*,\s*)?(\w+)\s+in\s+([^\s{]+)/g)).findLast(
      ([, , over]) => over === path,
    );
    return loop ? loop[1] + rest : list(source, `.map(fn(item) item${rest})`);
  };

function fieldEntries(root: Shape, dialect: string | undefined, top: (key: string) => Reach | undefined): Entry[] {
  const entries: Entry[] = [];
  const add = (owner: Shape, reach: Reach, path: string, depth: number, mayBeAbsent: boolean): void => {
    if (depth > MOST_DEPTH) return;
    if (owner.kind === "array")
      return add(owner.item(), itemOf(reach), path, depth + Number(owner.item().kind === "array"), false);
    for (const { key, shape, isRequired } of owner.fields()) {
      if (entries.length === MOST_FIELDS) return;
      const safely = mayBeAbsent && dialect === "plain";
      const step = isName(key) ? `${safely ? "?." : "."}${key}` : `${safely ? "?." : ""}[${JSON.stringify(key)}]`;
      const field: Reach = top(key) ?? ((source, rest) => reach(source, step + rest));
      const isOptional = !isRequired || shape.isNullable;
      entries.push({
        name: key,
        detail: kindText(shape) + (isOptional ? ", optional" : ""),
        doc: [shape.description, choicesText(shape)].filter(Boolean).join(" "),
        depth,
        path,
        insertion: (source) => ({ text: field(source, "") }),
      });
      add(shape, field, `${path} ${key}`, depth + 1, isOptional);
    }
  };
  add(root, (_source, rest) => `self${rest}`, "", 0, root.isNullable);
  return entries;
}

/** The input's fields, and those that the answer must have. */
export function fieldGroups({ contextSchema, resultSchema, dialect }: Vocabulary): Group[] {
  const result = shapeOf(resultSchema);
  const asKey =
    (key: string): Reach =>
    () =>
      `${isName(key) ? key : JSON.stringify(key)}: `;
  const answer = result.kind === "array" ? result.item() : result;
  return [
    { title: "The input has", entries: fieldEntries(shapeOf(contextSchema), dialect, () => undefined), isOpen: true },
    { title: "The answer needs", entries: fieldEntries(answer, dialect, asKey), isOpen: true },
  ].filter(({ entries }) => entries.length > 0);
}

const call = (callee: string, parameters: readonly { name: string }[] = []): Insertion => ({
  text: `${callee}(${parameters.map(({ name }) => name).join(", ")})`,
  select: parameters[0]?.name,
});

function memberEntry(prefix: string, member: Exclude<PackageMember, { kind: "package" }> | TypeMember): Entry {
  const name = prefix + member.name;
  if (member.kind !== "function") return { name, doc: member.doc, insertion: () => ({ text: name }) };
  const { doc, example, params } = member;
  return {
    name: call(name, params).text,
    doc,
    example: example && `\`${example.source}\` gives \`${example.text}\``,
    insertion: () => call(name, params),
  };
}

function packageGroups(title: string, prefix: string, members: readonly PackageMember[]): Group[] {
  const entries = members.flatMap((member) => (member.kind === "package" ? [] : [memberEntry(prefix, member)]));
  const inner = members.flatMap((member) =>
    member.kind === "package" ? packageGroups(prefix + member.name, `${prefix}${member.name}.`, member.members) : [],
  );
  return [{ title, entries }, ...inner];
}

const block = (name: string, doc: string, text: string, select: string): Entry => ({
  name,
  doc,
  insertion: () => ({ text, select }),
});

const PLAIN_BLOCKS = [
  block(
    "If … otherwise",
    "Does one thing or another, depending on a condition.",
    "if condition {\n\t\n} else {\n\t\n}",
    "condition",
  ),
  block("For each item", "Does the same for every item of a list.", "for item in list {\n\t\n}", "list"),
  block(
    "Choose by value",
    "Picks an answer for each value that something may have.",
    'match value { "a" => 1, "b" => 2, else => 0 }',
    "value",
  ),
  block("Name a value", "Keeps a value under a name, to use further down.", "let name = 0;", "name"),
  block("Text with values in it", "Puts values into a sentence.", "`Hello, ${name}`", "name"),
  block("A default", "Uses the second value when the first is missing.", "(value ?? 0)", "value"),
  block("Give the answer", "Ends the rule with this answer.", "return answer;", "answer"),
];

/** Everything but the fields: the product's own functions and modules first, then the library. */
export function referenceGroups({ dialect, functions = {}, modules = {}, packages }: Vocabulary): Group[] {
  const hosted = Object.entries(functions).map(([name, { description, params }]) => ({
    name: call(`host.${name}`, params).text,
    doc: description,
    insertion: () => call(`host.${name}`, params),
  }));
  const helpers = Object.entries(modules).map(([name, source]) => ({
    name: `modules.${name}`,
    doc: /^\s*((?:\/\/.*\s*)+)/.exec(source)?.[1].replace(/\s*\/\/+\s*/g, " "),
    insertion: () => ({ text: `modules.${name}` }),
  }));
  const methods = (title: string, members: readonly TypeMember[]): Group => ({
    title,
    entries: members.map((member) => memberEntry(".", member)),
  });
  const library = packages && [
    methods("Text", packages.strMethods),
    methods("Lists", packages.listMethods),
    methods("Numbers", packages.numberMethods ?? []),
    ...packageGroups("General", "", packages.root.members),
    ...packages.types.map(({ name, members }) => methods(`${name} values`, members)),
  ];
  return [
    { title: "From this product", entries: [...hosted, ...helpers], isOpen: true },
    { title: "Building blocks", entries: dialect === "plain" ? PLAIN_BLOCKS : [], isOpen: hosted.length === 0 },
    ...(library ?? []),
  ].filter(({ entries }) => entries.length > 0);
}

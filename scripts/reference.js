import { format } from "prettier";
import { typeText } from "../src/host/description.ts";
import { describePackages } from "../src/stdlib/index.ts";

const INTRODUCTION = `<!-- Written by \`npm run generate:reference\`. Change the declarations in src/stdlib, not this file. -->

# Library reference

Everything that a script can call. The [language guide](language.md) explains the rest, and \`GET /v1/packages\` gives this list as JSON, with the operator's own packages.

- A function leaves its arguments alone unless it says that it changes one.
- Whatever it puts in a list or struct, or returns from one, is a copy if it is a number, bool or str, and is shared otherwise.
- An \`unsigned\`, \`signed\` or \`float\` parameter takes anything that casts to it. A \`str\` parameter takes only a str.
- \`T?\` is a \`T\` or nil. \`T\` and \`U\` stand for any type, and \`…\` for any number of arguments. A parameter written \`name?\` may be left out, as may a callback's last one that is marked \`?\`.
- Each call uses fuel in proportion to its work.`;

const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

function memberRow({ signature, doc, example, changes, readOnly }) {
  const note = changes ? "**Changes it.** " : readOnly ? "Read-only. " : "";
  return row([code(signature), note + doc, example ? `${code(example.source)} gives ${code(example.text)}` : ""]);
}

function operatorText({ operator, right, returns }) {
  if (operator === "negate" || operator === "copy") return code(operator === "copy" ? "*a" : "-a");
  if (operator === "<") return `${code("<")} and the other orders`;
  if (operator === "=" || operator === "==") return code(operator);
  return code(`a ${operator} (${typeText(right)}) -> ${typeText(returns)}`);
}

function section({ name, doc, members, operators = [] }) {
  const listed = members.filter(({ kind }) => kind !== "package");
  const table = [row(["Member", "Does", "Example"]), row(["---", "---", "---"]), ...listed.map(memberRow)].join("\n");
  const operatorList = operators.length > 0 ? `Operators: ${operators.map(operatorText).join(", ")}.` : "";
  return [`## ${name}`, doc, operatorList, table].filter(Boolean).join("\n\n");
}

export function referenceText() {
  const { root, types, strMethods, listMethods, numberMethods } = describePackages();
  const parts = [
    root,
    { name: "number", doc: "Methods of every number.", members: numberMethods },
    { name: "str", doc: "Methods of every string. `s.len` and all positions count code points.", members: strMethods },
    {
      name: "list",
      doc: "Methods of every list, whose items are of type `T`. `xs.len` counts them. The callback of `map filter any all find find_index count flat_map` also gets the item's position, if it has two parameters.",
      members: listMethods,
    },
    ...root.members.filter(({ kind }) => kind === "package"),
    ...types,
  ];
  // A second heading with the same words gets a numbered anchor: `time`, then `Time`.
  const anchors = parts.map(({ name }) => name.toLowerCase());
  const contents = parts.map(
    ({ name }, index) => `[${name}](#${anchors[index]}${anchors.indexOf(anchors[index]) < index ? "-1" : ""})`,
  );
  return format([INTRODUCTION, contents.join(" · "), ...parts.map(section)].join("\n\n"), { parser: "markdown" });
}

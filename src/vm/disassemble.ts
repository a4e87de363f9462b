import { quoted, shown } from "../runtime/describe.ts";
import { FLOAT, FN, PACKAGE, SIGNED } from "../runtime/value.ts";
import { printableLines, shortened } from "../text/printable.ts";
import { OPCODES, type Instruction, type Opcode, type Program, type Routine } from "./assembly.ts";

const SHOWN_LINE_UNITS = 100;
const MOST_CHOICES_SHOWN = 8;
const DEEPEST_INDENT = 16;

function detail(instruction: Instruction, routine: Routine, nameOf: (routine: Routine) => string): string {
  const { n } = instruction;
  switch (instruction.op) {
    case "Const": {
      const { kind } = instruction.arg;
      if (!routine.rules.hasIntegerTypes) return shown(instruction.arg);
      return shown(instruction.arg) + (kind === FLOAT ? " (float)" : kind === SIGNED ? " (signed)" : "");
    }
    case "Known": {
      const { arg } = instruction;
      return arg.kind === FN ? arg.code.name : arg.kind === PACKAGE ? arg.name : routine.rules.nullName;
    }
    case "Load":
    case "Bind":
    case "Set":
    case "NewBox":
    case "Count":
    case "Walk":
    case "WalkPairs":
    case "WalkKey":
    case "ForRange":
    case "ForEach":
      return `${n} (${routine.slots[n]})`;
    case "Captured":
      return `${n} (${routine.captures[n].name})`;
    case "LoadBox":
    case "StoreBox":
      return `${instruction.arg} ${n} (${instruction.arg === "slot" ? routine.slots[n] : routine.captures[n].name})`;
    case "Among":
      return instruction.arg.list.items.slice(0, MOST_CHOICES_SHOWN).map(shown).join(", ");
    case "SetField":
      return quoted(instruction.arg.key);
    case "Closure":
    case "Module":
      return nameOf(instruction.arg);
    case "Struct":
    case "NewStruct":
      return instruction.arg.shape.keys.join(", ");
    case "Field":
    case "Method":
    case "Get":
    case "GetMethod":
      return quoted(instruction.arg);
    case "Arithmetic":
    case "Compare":
    case "Calculate":
    case "Relate":
      return instruction.arg;
    case "AssignField":
      return `${quoted(instruction.arg.key)} ${instruction.arg.operator ?? ""}=`;
    case "Assign":
    case "AssignIndex":
      return `${instruction.arg.operator ?? ""}=`;
    case "Break":
    case "Continue":
      return `@${n}`;
    case "Charge":
    case "Join":
    case "Call":
    case "CallMethod":
    case "NewList":
    case "Concat":
    case "Apply":
    case "ApplyMethod":
      return String(n);
    case "Self":
    case "Host":
    case "Modules":
    case "Pop":
    case "Range":
    case "Index":
    case "Negate":
    case "Not":
    case "Copy":
    case "Present":
    case "Truth":
    case "And":
    case "Or":
    case "Settle":
    case "If":
    case "Else":
    case "Block":
    case "End":
    case "Loop":
    case "Repeat":
    case "Next":
    case "Return":
    case "GetItem":
    case "SetItem":
    case "Append":
    case "AppendAll":
    case "Put":
    case "PutAll":
    case "NewRange":
    case "Minus":
    case "Test":
    case "IsNull":
    case "Text":
    case "Result":
      return "";
    default:
      return instruction satisfies never;
  }
}

function listing(routine: Routine, nameOf: (routine: Routine) => string): string[] {
  const captures = routine.captures.map(({ name }) => name).join(", ");
  const lines = [`${nameOf(routine)}(${routine.parameters.join(", ")})${captures && ` captures ${captures}`}:`];
  let depth = 0;
  let shownLine = 0;
  routine.code.forEach((instruction, position) => {
    const { nests }: Opcode = OPCODES[instruction.op];
    const { source, span } = instruction;
    const line = source.lineAt(span.start);
    if (line !== shownLine && nests !== -1)
      lines.push(`  ; ${(shownLine = line)} | ${shortened(source.lineText(line), SHOWN_LINE_UNITS).trim()}`);
    if (nests === -1) depth--;
    const indent = "  ".repeat(Math.min(instruction.op === "Else" ? depth - 1 : depth, DEEPEST_INDENT));
    lines.push(
      `${String(position).padStart(6)}  ${indent}${instruction.op} ${detail(instruction, routine, nameOf)}`.trimEnd(),
    );
    if (nests === 1) depth++;
  });
  return lines;
}

/** A program's assembly as text, under the source lines that it came from. */
export function disassemble({ main, routines }: Program): string {
  const numbers = new Map(routines.map((routine, index) => [routine, index]));
  const nameOf = (routine: Routine): string =>
    routine === main ? "script" : `${routine.name || "fn"}#${numbers.get(routine)}`;
  return printableLines(routines.map((routine) => `${listing(routine, nameOf).join("\n")}\n`).join("\n"));
}

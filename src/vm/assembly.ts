// The assembly that both tiers run: a stack machine over cells, with structured control flow.
//
// Each function is a `Routine` with numbered slots for its variables. Every instruction carries the span that an error
// in it is laid to. Fuel is paid ahead by `Charge`, one for each instruction that is then certain to be reached unless
// the run fails, so both tiers count the same by reading the same instructions.
//
// The dialects share the instructions for constants, closures and control flow. Where their meanings differ, plain has
// instructions of its own (`PLAIN_OPCODES`), so neither tier asks which dialect it is running.
import type { FunctionCode } from "../runtime/function-code.ts";
import type { ArithmeticOperator, ComparisonOperator, NumberOperator, Relation } from "../runtime/operator-table.ts";
import type { Choices } from "../runtime/plain/relations.ts";
import type { Shape } from "../runtime/shape.ts";
import type { Site } from "../runtime/site.ts";
import type { ScalarCell, Value } from "../runtime/value.ts";
import type { DialectRules } from "../syntax/dialect.ts";
import type { Span } from "../text/span.ts";

/**
 * What an instruction does with an operand:
 * - `read`: looks at it and lets go;
 * - `write`: changes it;
 * - `share`: may keep its cell, or hand it on;
 * - `view`: as `read`, but for some kinds it keeps the cell (`5[0]` is the same 5, and `s.a = x` may add a field).
 */
export type Use = "read" | "write" | "share" | "view";

export interface Opcode {
  /** The operands, deepest first. */
  readonly takes: readonly Use[];
  /** The use of `n` more operands above those. */
  readonly counted?: Use;
  readonly gives: number;
  /** Whether it can change a cell that is waiting on the stack. */
  readonly changes?: boolean;
  /** Whether it costs no fuel. */
  readonly free?: boolean;
  /** Whether the instructions after it are nested one deeper (1) or it ends such a part (-1). */
  readonly nests?: 1 | -1;
}

/**
 * No cell is shared among these, so each only reads its operands. A variable that is not in a box changes only between
 * statements, so a value that waits on the stack stays as it was. `? :`, `??` and the like leave theirs in a slot.
 */
// prettier-ignore
const PLAIN_OPCODES = {
  Set:         { takes: ["read"], gives: 0 },                               // [value] -> [], puts it in slot n
  NewBox:      { takes: ["read"], gives: 0 },                               // [value] -> [], puts it in a new box in slot n
  LoadBox:     { takes: [], gives: 1 },                                     // [] -> [the value in slot or capture n's box]
  StoreBox:    { takes: ["read"], gives: 0 },                               // [value] -> []
  Get:         { takes: ["read"], gives: 1 },                               // [owner] -> [field]
  GetMethod:   { takes: ["read"], gives: 2 },                               // [owner] -> [unbound field, owner]
  GetItem:     { takes: ["read", "read"], gives: 1 },                       // [owner, index] -> [item, slice or field]
  SetField:    { takes: ["read", "read"], gives: 0 },                       // [owner, value] -> []
  SetItem:     { takes: ["read", "read", "read"], gives: 0 },               // [owner, index, value] -> []
  NewList:     { takes: [], counted: "read", gives: 1 },                    // [n items] -> [list]
  Append:      { takes: ["read", "read"], gives: 1 },                       // [list, item] -> [list]
  AppendAll:   { takes: ["read", "read"], gives: 1 },                       // [list, other list] -> [list]
  NewStruct:   { takes: [], counted: "read", gives: 1 },                    // [n fields] -> [struct]
  Put:         { takes: ["read", "read", "read"], gives: 1 },               // [struct, key, value] -> [struct]
  PutAll:      { takes: ["read", "read"], gives: 1 },                       // [struct, other struct] -> [struct]
  NewRange:    { takes: ["read", "read"], gives: 1 },                       // [start, end] -> [range]
  Calculate:   { takes: ["read", "read"], gives: 1 },
  Minus:       { takes: ["read"], gives: 1 },
  Relate:      { takes: ["read", "read"], gives: 1 },                       // [left, right] -> [bool]
  Among:       { takes: ["read"], gives: 1 },                               // [value] -> [whether it is in a list of literals]
  Test:        { takes: ["read"], gives: 1 },                               // [value] -> [whether it counts as true]
  IsNull:      { takes: ["read"], gives: 1 },
  Text:        { takes: ["read"], gives: 1 },                               // [value] -> [str, as a template shows it]
  Concat:      { takes: [], counted: "read", gives: 1 },                    // [n strs] -> [str]
  Count:       { takes: ["read", "read"], gives: 0, nests: 1 },             // [start, end] -> [], each turn sets slot n
  Walk:        { takes: ["read"], gives: 0, nests: 1 },                     // [list, range or struct] -> [], likewise
  WalkPairs:   { takes: ["read"], gives: 0, nests: 1 },                     // [list or struct] -> [], likewise, with values
  WalkKey:     { takes: [], gives: 1 },                                     // [] -> [the position or key of slot n's turn]
  Apply:       { takes: ["read"], counted: "read", gives: 1 },              // [fn, n arguments] -> [result]
  ApplyMethod: { takes: ["read", "read"], counted: "read", gives: 1 },      // [fn, owner, n arguments] -> [result]
  Result:      { takes: ["read"], gives: 0 },                               // [value] -> [], and returns it
} as const satisfies Record<string, Opcode>;

// prettier-ignore
export const OPCODES = {
  Charge:      { takes: [], gives: 0, free: true },                         // pays n fuel
  Const:       { takes: [], gives: 1 },                                     // [] -> [a new number, bool or str]
  Known:       { takes: [], gives: 1 },                                     // [] -> [nil, a library function or a package]
  Self:        { takes: [], gives: 1 },
  Host:        { takes: [], gives: 1 },                                     // [] -> [the package `host`]
  Modules:     { takes: [], gives: 1 },                                     // [] -> [the package `modules`]
  Module:      { takes: [], gives: 1, changes: true },                      // [] -> [what the module returns]
  Load:        { takes: [], gives: 1 },                                     // [] -> [the cell in slot n]
  Captured:    { takes: [], gives: 1 },                                     // [] -> [captured cell n]
  Bind:        { takes: ["share"], gives: 0 },                              // [cell] -> [], puts it in slot n
  Pop:         { takes: ["read"], gives: 0 },
  Closure:     { takes: [], gives: 1 },                                     // [] -> [fn]
  Join:        { takes: [], counted: "read", gives: 1 },                    // [n parts] -> [array or str]
  Struct:      { takes: [], counted: "share", gives: 1 },                   // [n fields] -> [struct]
  Range:       { takes: ["read", "read"], gives: 1 },                       // [start, end] -> [range]
  Field:       { takes: ["view"], gives: 1 },                               // [owner] -> [field]
  Method:      { takes: ["view"], gives: 2 },                               // [owner] -> [unbound field, owner]
  Index:       { takes: ["view", "read"], gives: 1 },                       // [target, index] -> [element or slice]
  Call:        { takes: ["share"], counted: "share", gives: 1, changes: true },          // [fn, n arguments] -> [result]
  CallMethod:  { takes: ["read", "read"], counted: "share", gives: 1, changes: true },   // [fn, owner, n arguments] -> [result]
  Arithmetic:  { takes: ["read", "read"], gives: 1 },
  Compare:     { takes: ["read", "read"], gives: 1 },
  Negate:      { takes: ["read"], gives: 1 },
  Not:         { takes: ["read"], gives: 1 },
  Copy:        { takes: ["read"], gives: 1 },
  Present:     { takes: ["read"], gives: 1 },                               // [value] -> [whether it is not nil]
  Truth:       { takes: ["read"], gives: 1 },                               // [bool] -> [a new bool], or fails
  Assign:      { takes: ["read", "write"], gives: 0, changes: true },       // [source, target] -> []
  AssignField: { takes: ["view", "read"], gives: 0, changes: true },        // [source, owner] -> []
  AssignIndex: { takes: ["view", "view", "read"], gives: 0, changes: true },// [source, target, index] -> []
  And:         { takes: ["read"], gives: 0, nests: 1 },                     // [bool] -> [], or [false] and jump past Settle
  Or:          { takes: ["read"], gives: 0, nests: 1 },                     // [bool] -> [], or [true] and jump past Settle
  Settle:      { takes: ["read"], gives: 1, nests: -1 },                    // [bool] -> [a new bool]; ends And or Or
  If:          { takes: ["read"], gives: 0, nests: 1 },                     // [bool] -> [], jumps past Else or End if false
  Else:        { takes: [], gives: 0, free: true },                         // jumps past End
  Block:       { takes: [], gives: 0, free: true, nests: 1 },               // something for Break to leave
  End:         { takes: [], gives: 0, free: true, nests: -1 },              // ends If or Block
  Loop:        { takes: [], gives: 0, nests: 1 },
  Repeat:      { takes: [], gives: 0, nests: -1 },                          // ends Loop
  ForRange:    { takes: ["read", "read"], gives: 0, nests: 1 },             // [start, end] -> [], each turn sets slot n
  ForEach:     { takes: ["read"], gives: 0, nests: 1 },                     // [range or list] -> [], likewise
  Next:        { takes: [], gives: 0, nests: -1 },                          // ends a loop that sets a slot
  Break:       { takes: [], gives: 0 },                                     // leaves the Block or loop at n
  Continue:    { takes: [], gives: 0 },                                     // goes to the next turn of the loop at n
  Return:      { takes: ["share"], gives: 0 },
  ...PLAIN_OPCODES,
} as const satisfies Record<string, Opcode>;

export type Op = keyof typeof OPCODES;
export type PlainOp = keyof typeof PLAIN_OPCODES;

const FOR_OPS: ReadonlySet<Op> = new Set(["ForRange", "ForEach", "Count", "Walk", "WalkPairs"]);
const CALL_OPS: ReadonlySet<Op> = new Set(["Call", "CallMethod", "Apply", "ApplyMethod"]);

/** Whether it opens a loop that sets slot `n` on each turn. */
export const opensFor = (op: Op): boolean => FOR_OPS.has(op);
export const isCall = (op: Op): boolean => CALL_OPS.has(op);
export const opensLoop = (op: Op): boolean => op === "Loop" || opensFor(op);
export const closesLoop = (op: Op): boolean => op === "Repeat" || op === "Next";

export interface Store {
  /** The `+` of `+=`; none for `=`. */
  readonly operator: ArithmeticOperator | undefined;
  /** The `=`. The instruction's own span is the key or index, for an error in finding the target. */
  readonly site: ExplainedSite;
  /** The target, for traces. */
  readonly target: Span;
}

export interface StructLayout {
  readonly shape: Shape;
  /** For each slot, the operand that fills it. Present only if a key is repeated. */
  readonly sources: readonly number[] | undefined;
}

/** Where a routine has a box. */
export type BoxPlace = "slot" | "capture";

interface Arguments {
  /** The instructions that it pays for. */
  Charge: Instruction[];
  Const: ScalarCell;
  Known: Value;
  Modules: ReadonlyMap<string, Routine>;
  Module: Routine;
  Closure: Routine;
  Struct: StructLayout;
  Field: string;
  Method: string;
  Arithmetic: ArithmeticOperator;
  Compare: ComparisonOperator;
  Assign: Store;
  AssignField: Store & { readonly key: string };
  AssignIndex: Store;
  LoadBox: BoxPlace;
  StoreBox: BoxPlace;
  Get: string;
  GetMethod: string;
  SetField: Pick<Store, "target"> & { readonly key: string };
  SetItem: Pick<Store, "target">;
  NewStruct: StructLayout;
  Calculate: NumberOperator;
  Relate: Relation;
  Among: Choices;
}

export type ArgumentOf<O extends Op> = O extends keyof Arguments ? Arguments[O] : undefined;

/** An operand as it stands in the source. If it is a variable, that is where the variable was declared. */
export interface Origin extends Span {
  readonly variable?: { readonly name: string; readonly span: Span };
  /** Whether it is what `+=` or its kin assigns to. */
  readonly isTarget?: boolean;
}

export interface ExplainedSite extends Site {
  /** Its operands from left to right, or a call's arguments. */
  readonly origins: readonly Origin[] | undefined;
}

export interface InstructionOf<O extends Op> extends ExplainedSite {
  readonly op: O;
  /** A slot, a count, or the position of an instruction: see `OPCODES`. */
  n: number;
  readonly arg: ArgumentOf<O>;
  /** Where the interpreter goes when it does not go on. */
  jump: number;
  /** The statement that begins here, if any. */
  statement: Span | undefined;
}

export type Instruction = { [O in Op]: InstructionOf<O> }[Op];

/** Where a function that is being made gets a captured cell: the maker's slot or capture, or the new function itself. */
export interface Capture {
  readonly from: "slot" | "capture" | "itself";
  readonly index: number;
  readonly name: string;
}

/** A function, a module or a script. Its parameters are its first slots. */
export interface Routine {
  readonly name: string;
  readonly rules: DialectRules;
  readonly parameters: string[];
  readonly definition: Site;
  readonly code: Instruction[];
  /** Each slot's name. A `for` keeps its place in the slot after its variable's. */
  readonly slots: string[];
  readonly captures: Capture[];
  /** Whether it, or a function written inside it, mentions `self`. */
  usesSelf: boolean;
  /** The interpreter's way in, once it has needed one. */
  interpreted: FunctionCode | undefined;
}

export interface Program {
  readonly main: Routine;
  /** Every routine, the script's and its modules', each after the one that it is written in. */
  readonly routines: readonly Routine[];
}

export function operandUses(instruction: Instruction): readonly Use[] {
  const { takes, counted }: Opcode = OPCODES[instruction.op];
  return counted ? [...takes, ...Array<Use>(instruction.n).fill(counted)] : takes;
}

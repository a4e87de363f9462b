// What a plain condition tells of the variables and fields in it, once it has come out as true or as false.
import { isOptional, ungrouped, type BinaryChain, type Expression, type MatchArm } from "../../../syntax/nodes.ts";
import { keyOf, libraryCallee } from "../../names/marks.ts";
import { join } from "../compare.ts";
import { SELF, type Checking, type VariableKey } from "../context.ts";
import { NEVER, NIL, notNil, optionsOf, UNKNOWN, unsure, type Type } from "../type.ts";
import { isNeverFalse } from "./conditions.ts";
import { heldField } from "./members.ts";
import type { PathState } from "./paths.ts";

const DEEPEST_FIELD = 8;
const MOST_NARROWED_FIELDS = 32;

type Change = (type: Type) => Type;

/** Where it was null alone, this path is not taken, and `never` leaves no trace where paths meet. */
const present: Change = (type) => (type.kind === "nil" ? NEVER : notNil(type));
const absent: Change = (type) =>
  type.unsure || (type.kind === "unknown" && !type.options) ? type : type.nullable ? NIL : type;
const falsy: Change = (type) => (isNeverFalse(type) ? absent(type) : type);
/** For a test that cannot be followed, and may well keep a null away from what comes after it. */
const mayBePresent: Change = (type) => (type.kind === "nil" ? UNKNOWN : type);

const kindName = (type: Type): string =>
  type.kind === "host" ? type.description.name : type.kind === "nil" ? "null" : type.kind;

function ofKind(name: string, holds: boolean): Change {
  if (name === "null") return holds ? absent : present;
  return (type) => {
    const kept = optionsOf(type).filter((option) => option.kind === "unknown" || (kindName(option) === name) === holds);
    if (kept.length === 0 || type.kind === "never") return type;
    const result = kept.reduce(join, type.nullable && !holds ? NIL : NEVER);
    return holds ? notNil(result) : result;
  };
}

export class Narrowing {
  readonly #checking: Checking;
  readonly #state: PathState;

  constructor(checking: Checking, state: PathState) {
    this.#checking = checking;
    this.#state = state;
  }

  assume(condition: Expression, isTrue: boolean): void {
    const inner = ungrouped(condition);
    if (inner.kind === "bool" && inner.value && !isTrue) this.#state.reachable = false;
    else if (inner.kind === "prefix" && inner.operator.kind === "!") this.assume(inner.operand, !isTrue);
    else if (inner.kind === "binary") this.#binary(inner, isTrue);
    else this.#narrow(inner, isTrue ? present : falsy, isTrue);
  }

  assumeMatch(subject: Expression, { patterns }: MatchArm, holds: boolean): void {
    if (patterns.length === 1 || !holds) for (const pattern of patterns) this.#equality(subject, pattern, holds);
  }

  /** Gives a variable, or a field that is reached by written keys, another type for the rest of this path. */
  change(place: Expression, change: Change): void {
    this.#narrow(place, change, false);
  }

  #binary({ head, steps }: BinaryChain, isTrue: boolean): void {
    const [{ operator, operand }] = steps;
    const operands = [head, ...steps.map((step) => step.operand)];
    if (operator.kind === "&&" || operator.kind === "||") {
      if (isTrue === (operator.kind === "&&")) for (const one of operands) this.assume(one, isTrue);
    } else if (operator.kind === "==" || operator.kind === "!=") {
      this.#equality(head, operand, isTrue === (operator.kind === "=="));
      this.#equality(operand, head, isTrue === (operator.kind === "=="));
    } else if (operator.kind === "??") this.#narrow(head, mayBePresent, false);
    else for (const one of operands) if (ungrouped(one).kind === "binary") this.assume(one, isTrue);
  }

  #equality(side: Expression, other: Expression, holds: boolean): void {
    const [place, value] = [ungrouped(side), ungrouped(other)];
    const inspected = this.#kindAskedOf(place);
    if (place.kind === "binary" && place.steps[0].operator.kind === "??") this.assume(place, holds);
    else if (inspected && value.kind === "string") this.#narrow(inspected, ofKind(value.value, holds), false);
    else if (value.kind === "null") this.#narrow(place, holds ? absent : present, !holds);
    else if (holds && ["string", "number", "bool"].includes(value.kind)) this.#narrow(place, present, true);
  }

  /** `x` in `type_of(x)`. */
  #kindAskedOf(call: Expression): Expression | undefined {
    const step = call.kind === "postfix" ? call.steps[call.steps.length - 1] : undefined;
    if (call.kind !== "postfix" || step?.kind !== "call") return undefined;
    const { names, world } = this.#checking;
    const callee = libraryCallee(names, world.library, call, call.steps.length - 1);
    return callee?.traits?.includes("names-kind") ? step.args[0] : undefined;
  }

  /** With `isThere`, the place is known not to be null, and so neither is anything on the way to it. */
  #narrow(expression: Expression, change: Change, isThere: boolean): void {
    const place = ungrouped(expression);
    const steps = place.kind === "postfix" ? place.steps : [];
    const key = this.#variableKey(place.kind === "postfix" ? ungrouped(place.head) : place);
    const before = key && this.#state.types.get(key);
    if (!before) return;
    const below = (type: Type, depth: number): Type => {
      if (depth === steps.length) return change(type);
      const owner = isThere ? present(type) : type;
      const field = depth < DEEPEST_FIELD && steps[depth + 1]?.kind !== "call" ? keyOf(steps[depth]) : undefined;
      // A null at the end of `a?.b` may be either one's.
      if (owner.kind !== "struct" || field === undefined || (isOptional(steps[depth]) && owner.nullable)) return owner;
      const held = heldField(owner, field);
      const changed = below(held ?? NIL, depth + 1);
      if (changed === (held ?? NIL)) return owner;
      const narrowed = new Map([...(owner.narrowed ?? [])].slice(-MOST_NARROWED_FIELDS));
      // A schema that lacks the key has had its warning where it was tested.
      return {
        ...owner,
        narrowed: narrowed.set(field, held ? changed : unsure(changed.kind === "never" ? UNKNOWN : changed)),
      };
    };
    const after = below(before, 0);
    if (after !== before) this.#state.types.set(key, after);
  }

  #variableKey(head: Expression): VariableKey | undefined {
    if (head.kind === "self") return SELF;
    const binding = head.kind === "name" ? this.#checking.names.bindingOf(head) : undefined;
    return binding?.kind === "variable" ? binding.declaration : undefined;
  }
}

// Variables in plain. Each holds what was last assigned to it on this path, less what the conditions on the way rule
// out; where paths meet, it holds what any of them left. A loop's body is walked again if a turn leaves a variable with
// a type that it did not have at the top, and after that once more with nothing sure of the variables that change.
//
// A function may run at any time, so nothing is sure of a variable that one assigns to, nor inside one of a variable
// that is assigned to outside it.
import { STRING_PART_ASSIGNED } from "../../../runtime/plain/mistakes.ts";
import {
  isWrittenAsText,
  ungrouped,
  type AssignmentChain,
  type Expression,
  type FunctionLiteral,
  type MatchArm,
  type Statement,
} from "../../../syntax/nodes.ts";
import type { Extent } from "../../../syntax/token.ts";
import type { Variable } from "../../resolution.ts";
import { join } from "../compare.ts";
import { SELF, type Checking, type Frame, type Paths, type VariableKey, type Variables } from "../context.ts";
import { detached, isKnown, NEVER, notNil, NUMBER, orNil, UNKNOWN, unsure, type Type } from "../type.ts";
import { reportMismatch } from "./expect.ts";
import { allowingForChanges } from "./members.ts";
import { Narrowing } from "./narrowing.ts";
import { arithmetic } from "./operators.ts";
import { Junction, PathState } from "./paths.ts";

const MOST_SURE_TURNS = 2;
/** How many times over the text of an outer loop may be walked, for the sake of the loops inside it. */
const MOST_TIMES_WALKED = 12;

const lengthOf = ({ first, last }: Extent): number => last.end - first.start;

/** Plain has one kind of number, whatever a schema or a signature says. */
function asHeld(type: Type): Type {
  if (type.kind !== "number" || type === NUMBER || type.values) return type;
  const number = type.nullable ? orNil(NUMBER) : NUMBER;
  return type.unsure ? unsure(number) : number;
}

const isAboutSize = (condition: Expression): boolean =>
  condition.kind === "binary" && ["<", "<=", ">", ">="].includes(condition.steps[0].operator.kind);

interface Loop {
  readonly exits: Junction;
  readonly turns: Junction;
}

export class FlowVariables implements Variables {
  readonly #checking: Checking;
  readonly #state = new PathState();
  readonly #narrowing: Narrowing;
  #loop: Loop | undefined;
  /** How much more text may be walked inside the outermost loop. */
  #allowance: number | undefined;
  /** Whether the current function has made a choice, which may be between kinds of arguments. */
  #hasChosen = false;

  constructor(checking: Checking) {
    this.#checking = checking;
    this.#narrowing = new Narrowing(checking, this.#state);
  }

  get areSettled(): boolean {
    return !this.#state.isUnsettled && !this.#state.isLost;
  }

  get mayNotApply(): boolean {
    let frame: Frame | undefined = this.#checking.frame;
    while (frame && !(frame.isTypedFromCalls && frame.node!.parameters.length > 0)) frame = frame.outer;
    return this.#hasChosen && frame !== undefined;
  }

  get(key: VariableKey): Type | undefined {
    return this.#state.types.get(key);
  }

  define(key: VariableKey, type: Type): void {
    this.#state.types.set(key, type);
  }

  read(variable: Variable | undefined): Type {
    const type = this.#state.types.get(variable?.declaration ?? SELF) ?? UNKNOWN;
    if (variable && !this.#isSure(variable)) return type.kind === "never" ? UNKNOWN : unsure(type);
    return allowingForChanges(this.#checking.world, variable?.name ?? SELF, type);
  }

  #isSure({ name, owner, role }: Variable): boolean {
    const { world } = this.#checking;
    let frame: Frame = this.#checking.frame;
    const isAssigned = world.isMarked(`assigned ${name}`);
    if (isAssigned && (!this.areSettled || world.isMarked(`assigned ${name} from inside`))) return false;
    for (; frame.node !== owner && frame.outer; frame = frame.outer) if (isAssigned && !frame.runsNow) return false;
    // With `kind` and `value`, the code for one kind does not suit the value that comes with another.
    const mayNotApply = role === "parameter" && frame.isTypedFromCalls && owner!.parameters.length > 1;
    return !(mayNotApply && this.#hasChosen);
  }

  initialize(variable: Variable, _: Expression, type: Type): void {
    this.define(variable.declaration, asHeld(type));
    this.#checking.note(variable.declaration, type);
  }

  store(): void {}

  assign({ steps: [{ target, operator }], value }: AssignmentChain): void {
    const checking = this.#checking;
    const isReplaced = operator.kind === "=" || operator.kind === "??=";
    const old = checking.typeOf(target, isReplaced ? "probe" : "read");
    const place = ungrouped(target);
    const owner = checking.lastOwner;
    const last = place.kind === "postfix" ? place.steps[place.steps.length - 1] : undefined;
    if (last?.kind === "index" && owner.kind === "str" && isKnown(owner)) {
      reportMismatch(checking, { type: owner, at: last }, STRING_PART_ASSIGNED);
    }
    let type = checking.typeOf(value);
    if (operator.kind === "??=") type = join(old.kind === "nil" ? NEVER : notNil(old), type);
    else if (!isReplaced) {
      const joinsText = operator.kind === "+=" && isWrittenAsText(value);
      type = arithmetic(checking, operator, { type: old, at: target }, { type, at: value }, joinsText);
    }
    this.#narrowing.change(place, () => asHeld(last ? detached(type) : type));
    checking.note(last ?? place, type);
  }

  assume(condition: Expression, isTrue: boolean): void {
    this.#hasChosen ||= !isAboutSize(ungrouped(condition));
    this.#narrowing.assume(condition, isTrue);
  }

  assumeMatch(subject: Expression, arm: MatchArm, holds: boolean): void {
    this.#hasChosen = true;
    this.#narrowing.assumeMatch(subject, arm, holds);
  }

  paths(): Paths {
    return new Junction(this.#state);
  }

  inBlock(walk: () => void): void {
    walk();
  }

  inFunction(node: FunctionLiteral, walk: () => void): void {
    const state = this.#state;
    const { frame } = this.#checking;
    const mark = state.types.mark();
    const { reachable, isUnsettled, isLost } = state;
    const [loop, allowance, hasChosen] = [this.#loop, this.#allowance, this.#hasChosen];
    Object.assign(state, { reachable: true, isUnsettled: false, isLost: false });
    this.#loop = undefined;
    // An outer function owes nothing to the walk around it, as it may be typed on its own.
    if (!frame.outer?.node) [this.#allowance, this.#hasChosen] = [undefined, false];
    else if (node.parameters.length > 1 && frame.isTypedFromCalls) this.#hasChosen = false;
    walk();
    state.types.undoTo(mark);
    Object.assign(state, { reachable, isUnsettled, isLost });
    [this.#loop, this.#hasChosen] = [loop, hasChosen];
    if (!frame.outer?.node) this.#allowance = allowance;
  }

  inLoop(statement: Statement, turn: (mayEnd: (walk?: () => void) => void) => void): void {
    const state = this.#state;
    const outer = this.#loop;
    const { isUnsettled } = state;
    const isOutermost = this.#allowance === undefined;
    this.#allowance ??= MOST_TIMES_WALKED * lengthOf(statement);
    for (let count = 0; ; count++) {
      this.#allowance -= lengthOf(statement);
      state.isUnsettled ||= count === MOST_SURE_TURNS || this.#allowance < 0;
      const loop = (this.#loop = { exits: new Junction(state), turns: new Junction(state) });
      const isDone = this.#checking.attempt(() => {
        turn((walk = () => {}) => loop.exits.take(walk));
        loop.turns.arrive();
        loop.turns.rewind();
        return !loop.turns.widen() || !this.areSettled;
      });
      if (!isDone) continue;
      loop.exits.settle();
      if (state.isUnsettled) this.#doubt(loop.turns.changed);
      break;
    }
    state.isUnsettled = isUnsettled;
    this.#loop = outer;
    if (isOutermost) this.#allowance = undefined;
  }

  #doubt(keys: Iterable<VariableKey>): void {
    const { types } = this.#state;
    for (const key of keys) {
      const type = key !== SELF && this.#checking.world.isMarked(`assigned ${key.text}`) ? types.get(key) : undefined;
      if (type) types.set(key, type.kind === "never" ? UNKNOWN : unsure(type));
    }
  }

  leave(how: "return" | "break" | "continue"): void {
    if (how === "break") this.#loop?.exits.arrive();
    if (how === "continue") this.#loop?.turns.arrive();
    this.#state.reachable = false;
  }
}

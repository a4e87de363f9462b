// Variables in Ad Astra. A cell never changes its kind, so conditions and loops make no difference to its type. Only a
// `let x;` can be set to different cells, and a float can gain or lose its fraction.
import { STRING_PART_ASSIGNED } from "../../../runtime/mistakes.ts";
import {
  ungrouped,
  type AssignmentChain,
  type Expression,
  type FunctionLiteral,
  type PostfixChain,
  type Statement,
} from "../../../syntax/nodes.ts";
import type { Token } from "../../../syntax/token.ts";
import type { Variable } from "../../resolution.ts";
import { join } from "../compare.ts";
import { SELF, type Checking, type Paths, type VariableKey, type Variables } from "../context.ts";
import { FLOAT, LENGTH, NEVER, NIL, UNKNOWN, WHOLE_FLOAT, type Type } from "../type.ts";
import { allowingForChanges } from "./members.ts";
import { checkAssignment } from "./operators.ts";
import { Sharing } from "./sharing.ts";
import { textAssigned } from "./traps.ts";

export class CellVariables implements Variables {
  readonly areSettled = true;
  readonly mayNotApply = false;
  readonly #checking: Checking;
  readonly #types = new Map<VariableKey, Type>();
  /** The variables that have been given a type for the rest of a block, each with the type that it had before. */
  readonly #narrowed: (readonly [Token, Type])[] = [];
  #sharing = new Sharing();

  constructor(checking: Checking) {
    this.#checking = checking;
  }

  get(key: VariableKey): Type | undefined {
    return this.#types.get(key);
  }

  define(key: VariableKey, type: Type): void {
    this.#types.set(key, type);
  }

  read(variable: Variable | undefined, at: Expression): Type {
    if (variable) this.#checking.report(this.#sharing.used(variable, at));
    const type = this.#types.get(variable?.declaration ?? SELF) ?? UNKNOWN;
    return allowingForChanges(this.#checking.world, variable?.name ?? SELF, type);
  }

  initialize(variable: Variable, value: Expression, type: Type): void {
    this.#declare(variable.declaration, type);
    const chain = ungrouped(value);
    const step = chain.kind === "postfix" ? chain.steps[chain.steps.length - 1] : undefined;
    const isPart = step?.kind === "index" || (step?.kind === "field" && step.key.text !== LENGTH);
    const givesCopies = ["str", "range", "package", "host"].includes(this.#checking.lastOwner.kind);
    if (isPart && !givesCopies) this.#sharing.read(variable, value);
    const other = this.#ownVariable(chain);
    if (other && type.kind !== "fn") this.#sharing.aliased(variable, other, value);
  }

  store(value: Expression): void {
    const variable = this.#ownVariable(value);
    if (variable) this.#checking.report(this.#sharing.stored(variable, value));
  }

  assign(node: AssignmentChain): void {
    const checking = this.#checking;
    const { steps } = node;
    let source = { type: checking.typeOf(node.value), at: node.value };
    for (let index = steps.length - 1; index >= 0; index--) {
      const { target, operator } = steps[index];
      const set = index === 0 ? checking.names.variableSetBy(node) : undefined;
      if (set) {
        this.#narrowed.push([set.declaration, this.#types.get(set.declaration) ?? NEVER]);
        this.initialize(set, source.at, source.type);
        return checking.note(target, source.type);
      }
      const type = checking.typeOf(target, "probe");
      const isAssigned = operator.kind === "=";
      if (isAssigned) checking.report(textAssigned(checking, { type, at: target }, source));
      const setsField = target.kind === "postfix" && isAssigned && this.#maySetField(target, type, source.at, operator);
      if (!setsField) this.#changed(target, type, checkAssignment(checking, operator, { type, at: target }, source));
      this.#sharing.written(target, this.#ownVariable(target));
      source = { type: NIL, at: target };
    }
  }

  assume(): void {}

  assumeMatch(): void {}

  leave(): void {}

  paths(): Paths {
    return {
      take: (walk, owner, body) => {
        if (!owner || !body) return walk();
        this.#sharing.enter(owner, body);
        walk();
        this.#sharing.leave();
      },
      meet() {},
    };
  }

  /** Walks code that may not run, after which a variable that it set may hold what it held before. */
  inBlock(walk: () => void): void {
    const mark = this.#narrowed.length;
    walk();
    while (this.#narrowed.length > mark) {
      const [declaration, before] = this.#narrowed.pop()!;
      this.#declare(declaration, join(before, this.#types.get(declaration)!));
    }
  }

  inFunction(_: FunctionLiteral, walk: () => void): void {
    const sharing = this.#sharing;
    const self = this.#types.get(SELF) ?? UNKNOWN;
    this.#sharing = new Sharing();
    walk();
    this.#sharing = sharing;
    this.#types.set(SELF, self);
  }

  inLoop(loop: Statement, turn: (mayEnd: () => void) => void): void {
    this.#sharing.loops.push(loop);
    turn(() => {});
    this.#sharing.loops.pop();
  }

  #declare(declaration: Token, type: Type): void {
    this.#types.set(declaration, type);
    this.#checking.note(declaration, type);
  }

  /** The variable of the current function that `expression` names. */
  #ownVariable(expression: Expression): Variable | undefined {
    const { names, frame } = this.#checking;
    const binding = expression.kind === "name" ? names.bindingOf(expression) : undefined;
    return binding?.kind === "variable" && binding.owner === frame.node ? binding : undefined;
  }

  /** Whether `s.key = value` may make a missing or nil field share the value, which is no ordinary `=`. */
  #maySetField({ steps }: PostfixChain, type: Type, value: Expression, operator: Token): boolean {
    const step = steps[steps.length - 1];
    const owner = this.#checking.lastOwner;
    if (owner.kind === "str" && step.kind === "index") {
      this.#checking.report({ code: "undefined-operator", at: operator, ...STRING_PART_ASSIGNED });
      return true;
    }
    if (owner.kind === "struct" && step.kind === "field" && !owner.reshaped && !owner.fields.has(step.key.text)) {
      this.store(value);
      return true;
    }
    return type.nullable === true;
  }

  #changed(target: Expression, type: Type, written: Type): void {
    const variable = this.#ownVariable(target);
    if (!variable) return;
    this.#checking.report(this.#sharing.changed(variable, target));
    if (type.kind !== "number" || type.form !== "float" || written.kind !== "number") return;
    if (written.fraction === type.fraction) return;
    if (type.fraction) this.#narrowed.push([variable.declaration, type]);
    this.#types.set(variable.declaration, written.fraction ? FLOAT : WHOLE_FLOAT);
  }
}

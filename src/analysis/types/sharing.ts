// The hint `shared-value`: a change to a variable that also changes a field or an element.
import type { Expression, Statement } from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import { quoted } from "../../syntax/wording.ts";
import { repair, type Problem } from "../problem.ts";
import type { Variable } from "../resolution.ts";

interface Link {
  /** The expression that a `*` would copy. */
  readonly at: Expression;
  readonly how: "read" | "stored";
}

const hint = ({ name }: Variable, change: Expression, { at, how }: Link): Problem => ({
  code: "shared-value",
  at: change,
  message:
    how === "read"
      ? `${quoted(name)} shares its value with the field or element that it was read from, so this changes both`
      : `${quoted(name)} shares its value with a struct's field, so this changes the struct too`,
  help: "Put `*` before the value to copy it.",
  related: { at, message: "shared here" },
  repair: repair("Copy it with `*`", "before", at, "*"),
});

/** Follows the variables of one function. Each sharing is pointed out once. */
export class Sharing {
  readonly loops: Statement[] = [];
  readonly #links = new Map<Token, Link>();
  readonly #changes = new Map<Token, Expression>();

  /** `let x = s.key;` */
  read(variable: Variable, at: Expression): void {
    this.#links.set(variable.declaration, { at, how: "read" });
  }

  /** `struct { key: x }` */
  stored(variable: Variable, at: Expression): Problem | undefined {
    const link = { at, how: "stored" } as const;
    // A change higher up in a loop comes after this on the next turn, unless each turn has a new variable.
    const loop = this.loops.find((statement) => statement.first.start > variable.declaration.start);
    const change = this.#changes.get(variable.declaration);
    if (loop && change && change.first.start > loop.first.start) return hint(variable, change, link);
    this.#links.set(variable.declaration, link);
    return undefined;
  }

  changed(variable: Variable, at: Expression): Problem | undefined {
    if (this.loops.length > 0) this.#changes.set(variable.declaration, at);
    const link = this.#links.get(variable.declaration);
    if (!link) return undefined;
    this.#links.delete(variable.declaration);
    return hint(variable, at, link);
  }
}

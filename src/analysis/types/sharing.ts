// The hint `shared-value`: a change to a variable that also changes a field or an element.
import type { Block, Expression, Statement } from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import { quoted } from "../../syntax/wording.ts";
import { repair, type Problem } from "../problem.ts";
import type { Variable } from "../resolution.ts";

/** One of the bodies of an `if` or a `match`. */
interface Branch {
  readonly owner: Statement;
  readonly body: Block | Expression;
  readonly outer: Branch | undefined;
}

interface Link {
  /** The expression that a `*` would copy. */
  readonly at: Expression;
  readonly how: "read" | "stored";
  readonly branch: Branch | undefined;
}

const ending = ({ body }: Branch): Statement["kind"] | undefined =>
  body.kind === "block" ? body.statements.at(-1)?.kind : undefined;

/** Whether `change`, further down, can run after the link is made. */
function canFollow(link: Link, change: Expression): boolean {
  const { start } = change.first;
  for (let { branch } = link; branch && branch.body.last.end <= start; branch = branch.outer) {
    if (start < branch.owner.last.end || ending(branch) === "return") return false;
  }
  return true;
}

/** Whether `loop` can take another turn after the link is made. */
function canRepeat(link: Link, loop: Statement): boolean {
  for (let { branch } = link; branch && branch.owner.first.start > loop.first.start; branch = branch.outer) {
    if (ending(branch) === "return" || ending(branch) === "break") return false;
  }
  return true;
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
  #branch: Branch | undefined;

  enter(owner: Statement, body: Block | Expression): void {
    this.#branch = { owner, body, outer: this.#branch };
  }

  leave(): void {
    this.#branch = this.#branch!.outer;
  }

  /** `let x = s.key;` */
  read(variable: Variable, at: Expression): void {
    this.#links.set(variable.declaration, { at, how: "read", branch: this.#branch });
  }

  /** `struct { key: x }` */
  stored(variable: Variable, at: Expression): Problem | undefined {
    const link = { at, how: "stored", branch: this.#branch } as const;
    // A change higher up in a loop comes after this on the next turn, unless each turn has a new variable.
    const loop = this.loops.find((statement) => statement.first.start > variable.declaration.start);
    const change = this.#changes.get(variable.declaration);
    if (loop && change && change.first.start > loop.first.start && canRepeat(link, loop))
      return hint(variable, change, link);
    // A link that is sure to hold is not given up for one in a branch.
    if (!this.#branch || !this.#links.has(variable.declaration)) this.#links.set(variable.declaration, link);
    return undefined;
  }

  changed(variable: Variable, at: Expression): Problem | undefined {
    if (this.loops.length > 0) this.#changes.set(variable.declaration, at);
    const link = this.#links.get(variable.declaration);
    if (!link || !canFollow(link, at)) return undefined;
    this.#links.delete(variable.declaration);
    return hint(variable, at, link);
  }
}

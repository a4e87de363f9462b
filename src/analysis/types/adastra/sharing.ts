// The hint `shared-value`: a change to a variable, a field or an element that also changes another.
import type { Block, Expression, Statement } from "../../../syntax/nodes.ts";
import type { Token } from "../../../syntax/token.ts";
import { quoted } from "../../../syntax/wording.ts";
import { placeText } from "../../names/marks.ts";
import { repair, type Problem } from "../../problem.ts";
import type { Variable } from "../../resolution.ts";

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

interface Sharer {
  readonly variable: Variable;
  readonly link: Link;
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

const COPY_HELP = "Put `*` before the value to copy it. In the plain dialect, assigning changes nothing else.";

const hint = ({ name }: Variable, change: Expression, { at, how }: Link): Problem => ({
  code: "shared-value",
  at: change,
  message:
    how === "read"
      ? `${quoted(name)} shares its value with the field or element that it was read from, so this changes both`
      : `${quoted(name)} shares its value with a struct's field, so this changes the struct too`,
  help: COPY_HELP,
  related: { at, message: "shared here" },
  repair: repair("Copy it with `*`", "before", at, "*"),
});

/** Follows the variables of one function. Each sharing is pointed out once. */
export class Sharing {
  readonly loops: Statement[] = [];
  readonly #links = new Map<Token, Link>();
  readonly #changes = new Map<Token, Expression>();
  /** The variables that share the cell of each variable, or of each field by its text. */
  readonly #sharers = new Map<Token | string, Sharer[]>();
  /** Variables whose cell has been written under another name. It matters only if they are used again. */
  readonly #overwritten = new Map<Token, { readonly link: Link; readonly change: Link }>();
  #branch: Branch | undefined;

  enter(owner: Statement, body: Block | Expression): void {
    this.#branch = { owner, body, outer: this.#branch };
  }

  leave(): void {
    this.#branch = this.#branch!.outer;
  }

  /** `let x = s.key;` */
  read(variable: Variable, at: Expression): void {
    const link = { at, how: "read", branch: this.#branch } as const;
    this.#links.set(variable.declaration, link);
    this.#share(placeText(at), { variable, link });
  }

  /** `let x = other;` */
  aliased(variable: Variable, other: Variable, at: Expression): void {
    const link = { at, how: "read", branch: this.#branch } as const;
    this.#share(other.declaration, { variable, link });
    this.#share(variable.declaration, { variable: other, link });
  }

  #share(cell: Token | string | undefined, sharer: Sharer): void {
    if (cell !== undefined && !this.#sharers.get(cell)?.push(sharer)) this.#sharers.set(cell, [sharer]);
  }

  /** `target = …`, or one of its kin. `variable` is the one that it names, if any. */
  written(target: Expression, variable: Variable | undefined): void {
    const cell = variable?.declaration ?? placeText(target);
    if (cell === undefined) return;
    const change = { at: target, how: "stored", branch: this.#branch } as const;
    for (const { variable: sharer, link } of this.#sharers.get(cell) ?? [])
      if (canFollow(link, target)) this.#overwritten.set(sharer.declaration, { link, change });
    this.#sharers.delete(cell);
  }

  used({ name, declaration }: Variable, at: Expression): Problem | undefined {
    const found = this.#overwritten.get(declaration);
    if (!found || !canFollow(found.change, at)) return undefined;
    this.#overwritten.delete(declaration);
    return {
      code: "shared-value",
      at: found.change.at,
      message: `${quoted(name)} shares its value with this, so it changes too, and the old value is lost`,
      help: COPY_HELP,
      related: { at: found.link.at, message: "shared here" },
      repair: repair("Copy it with `*`", "before", found.link.at, "*"),
    };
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

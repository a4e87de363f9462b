// Changes to a constant or a read-only field of a host's, such as `cart.items.push(3)`. They reach only a copy, so
// plain refuses them, and Ad Astra, which has always let them pass, gets a hint.
//
// What is read from one stays part of it through fields, items, `let` and `for`, within one function.
import type { PackageMember, TypeDescription, TypeMember } from "../../host/description.ts";
import { RULES } from "../../syntax/dialect.ts";
import { type AssignmentChain, type Expression, type PostfixChain, ungrouped } from "../../syntax/nodes.ts";
import type { Extent } from "../../syntax/token.ts";
import { quoted } from "../../syntax/wording.ts";
import type { Variable } from "../resolution.ts";
import type { Checking } from "./context.ts";
import { libraryNames } from "./members.ts";
import { isKnown, type Type } from "./type.ts";

const SCALAR_KINDS: readonly TypeDescription["kind"][] = ["bool", "str", "number", "unsigned", "signed", "float"];

const isCopied = (member: PackageMember | TypeMember | undefined): boolean =>
  (member?.kind === "constant" || (member?.kind === "field" && member.readOnly)) &&
  !SCALAR_KINDS.includes(member.type.kind);

export class Copies {
  readonly #checking: Checking;
  /** The name of the field or constant that each is part of. For a chain, it is what its last step is taken from. */
  readonly #owners = new Map<PostfixChain, string>();
  readonly #values = new Map<Expression | Variable, string>();

  constructor(checking: Checking) {
    this.#checking = checking;
  }

  /** `owners` has the type that each step is taken from. */
  chain(chain: PostfixChain, owners: readonly Type[]): void {
    let name = this.#nameOf(chain.head);
    let owner: string | undefined;
    chain.steps.forEach((step, index) => {
      const type = owners[index];
      if (step.kind === "call" && type.kind === "fn" && isKnown(type)) {
        const { changes, traits = [] } = type.library ?? {};
        if (changes) this.#report(owner ?? name, chain.steps[index - 1] ?? step);
        if (step.args.length > 0 && (traits.includes("sets-field") || traits.includes("removes-field")))
          this.#report(this.#nameOf(step.args[0]), step.args[0]);
      } else if (step.kind === "call" && type.kind === "host" && type.description.call?.changes)
        this.#report(name, step);
      owner = name;
      if (step.kind === "field") name ??= this.#isCopiedMember(type, step.key.text) ? step.key.text : undefined;
      else if (step.kind !== "index") name = owner = undefined;
    });
    if (owner === undefined) this.#owners.delete(chain);
    else this.#owners.set(chain, owner);
    this.#keep(chain, name);
  }

  /** The variable starts as `value`, or takes each of its items. */
  bound(variable: Variable, value: Expression): void {
    this.#keep(variable, this.#nameOf(value));
  }

  assigned({ steps }: AssignmentChain): void {
    for (const { target } of steps) {
      const place = ungrouped(target);
      if (place.kind === "postfix") this.#report(this.#owners.get(place), place);
    }
  }

  #keep(holder: Expression | Variable, name: string | undefined): void {
    if (name === undefined) this.#values.delete(holder);
    else this.#values.set(holder, name);
  }

  #nameOf(expression: Expression): string | undefined {
    const { names, frame, world } = this.#checking;
    const inner = ungrouped(expression);
    if (inner.kind !== "name") return this.#values.get(inner);
    const binding = names.bindingOf(inner);
    if (binding?.kind === "member") return isCopied(binding.member) ? inner.name : undefined;
    if (binding?.kind !== "variable" || binding.owner !== frame.node) return undefined;
    const name = this.#values.get(binding);
    return name === undefined || world.isMarked(`assigned ${inner.name}`) ? undefined : name;
  }

  #isCopiedMember(owner: Type, key: string): boolean {
    if (!isKnown(owner)) return false;
    if (owner.kind === "host") return isCopied(owner.description.members.find(({ name }) => name === key));
    const binding = owner.kind === "package" ? libraryNames(this.#checking.world, owner)?.get(key) : undefined;
    return binding?.kind === "member" && isCopied(binding.member);
  }

  #report(name: string | undefined, at: Extent): void {
    if (name === undefined) return;
    const help = "To work on a copy of your own, make one with `deep_copy(x)`.";
    this.#checking.report(
      RULES[this.#checking.world.dialect].sharesCells
        ? { code: "changed-copy", at, message: `${quoted(name)} is read-only, so this changes only a copy of it`, help }
        : { code: "read-only", at, message: `${quoted(name)} is read-only, so it cannot be changed`, help },
    );
  }
}

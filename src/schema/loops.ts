// A rule that leads back to itself on the same value could never be decided.
import { NONE, Rule } from "./rule.ts";

/**
 * OpenAPI's inheritance is such a loop: a parent with a `discriminator` lists its kinds in `oneOf`, and each of them takes
 * the parent in through `allOf`. What a kind inherits is the parent without that list.
 */
export function untieInheritance(parent: Rule): void {
  let inherited: Rule | undefined;
  for (const kind of [...parent.oneOf, ...parent.anyOf].flatMap((member) => [member, ...member.refs])) {
    for (const heir of [kind, ...kind.allOf].filter(({ refs }) => refs.includes(parent))) {
      inherited ??= Object.assign(new Rule(), parent, { oneOf: NONE, anyOf: NONE });
      heir.refs = heir.refs.map((target) => (target === parent ? inherited! : target));
    }
  }
}

/** The rule that closes a loop, if there is one. */
export function findLoop(rules: readonly Rule[]): Rule | undefined {
  const states = new Map<Rule, "open" | "closed">();
  const stack = [{ rule: new Rule(), waiting: rules.toReversed() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const rule = top.waiting.pop();
    if (rule === undefined) {
      states.set(top.rule, "closed");
      stack.pop();
    } else if (states.get(rule) === "open") return top.rule;
    else if (!states.has(rule)) {
      states.set(rule, "open");
      stack.push({ rule, waiting: rule.inPlace });
    }
  }
  return undefined;
}

// Why a value broke a rule. A union throws most failures away, so their words are only made when asked for.
import { quoted } from "../runtime/describe.ts";
import type { Value } from "../runtime/value.ts";
import { counted } from "../text/counted.ts";
import { nearest } from "../text/nearest.ts";
import type { Json } from "./json-schema.ts";
import { describedAsJson, typesText } from "./json-view.ts";
import type { Rule } from "./rule.ts";

const MOST_CHOICES_SHOWN = 8;

export class Failure {
  /** From the value at fault outward. */
  readonly steps: (string | number)[] = [];
  /** What follows the value's name in a sentence. */
  readonly explain: () => string;
  /** What would have been accepted, if the value is simply not among them. */
  readonly wanted: Wanted | undefined;

  constructor(explain: () => string, wanted?: Wanted) {
    this.explain = explain;
    this.wanted = wanted;
  }

  under(step: string | number): this {
    this.steps.push(step);
    return this;
  }
}

interface Wanted {
  readonly types: number;
  readonly choices: readonly Json[];
  readonly found: Value;
  /** Whether the value is a property that tells a union's members apart. */
  isTag?: boolean;
}

function choiceText(choice: Json): string {
  if (typeof choice === "string") return quoted(choice);
  return typeof choice === "object" && choice !== null ? "a value that the schema lists" : String(choice);
}

export function notWanted(wanted: Wanted): Failure {
  return new Failure(() => {
    const { types, choices, found } = wanted;
    const options = [...new Set(choices.slice(0, MOST_CHOICES_SHOWN).map(choiceText))];
    if (choices.length > MOST_CHOICES_SHOWN) options.push("another value that the schema lists");
    if (types !== 0) options.push(typesText(types));
    if (options.length === 0) return "is not allowed by the schema";
    const last = options.pop();
    return `must be ${options.length > 0 ? `${options.join(", ")} or ` : ""}${last}, but it is ${describedAsJson(found)}`;
  }, wanted);
}

const isWrongMember = ({ steps, wanted }: Failure): boolean =>
  wanted !== undefined && steps.length === (wanted.isTag ? 1 : 0);

/** The one failure that best explains why no member of a union accepts a value. */
export function bestOf(failures: readonly Failure[]): Failure {
  const meant = failures.filter((failure) => !isWrongMember(failure));
  if (meant.length > 0) return meant.reduce((best, each) => (each.steps.length > best.steps.length ? each : best));
  const first = failures.find(({ steps }) => steps.length > 0) ?? failures[0];
  const alike = failures.filter(({ steps }) => steps[0] === first.steps[0]).map(({ wanted }) => wanted!);
  const merged = notWanted({
    ...first.wanted!,
    types: alike.reduce((bits, { types }) => bits | types, 0),
    choices: alike.flatMap(({ choices }) => choices.slice(0, MOST_CHOICES_SHOWN + 1)),
  });
  return first.steps.length > 0 ? merged.under(first.steps[0]) : merged;
}

export function outsideRange(count: number, least: number, most: number, noun: string): Failure | undefined {
  if (count >= least && count <= most) return undefined;
  const bound = least === most ? "exactly" : count < least ? "at least" : "at most";
  return new Failure(() => `must have ${bound} ${counted(count < least ? least : most, noun)}, but it has ${count}`);
}

export function unexpectedKey(rule: Rule, key: string): Failure {
  return new Failure(() => {
    const meant = nearest(key, rule.properties?.keys() ?? []);
    return `is not a property that the schema allows${meant ? ` (the nearest is ${quoted(meant)})` : ""}`;
  });
}

import { quoted } from "../runtime/describe.ts";
import { unmetered } from "../runtime/meter.ts";
import type { Value } from "../runtime/value.ts";
import { compileRules } from "./compile.ts";
import type { JsonSchema } from "./json-schema.ts";
import type { Path } from "./place.ts";
import type { Rule } from "./rule.ts";
import { TooMuchWork } from "./steps.ts";
import { Validator } from "./validator.ts";
import { wrapSingles } from "./wrap-singles.ts";

export { SchemaError } from "./place.ts";

/** Where and how a value breaks a schema. */
export interface Mismatch {
  /** The keys and indices that lead to the value at fault, or to the property that is missing. */
  readonly path: Path;
  /** What follows that value's name in a sentence: `must be a number, but it is null`. */
  readonly problem: string;
}

export type Conformed =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly mismatch: Mismatch };

const MOST_STEPS_SHOWN = 16;

/** A mismatch as a sentence with no full stop, with the whole value called `name`: `self.items[0] must be…`. */
export function describeMismatch(name: string, { path, problem }: Mismatch): string {
  const steps = path.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    return /^[A-Za-z_]\w{0,39}$/.test(step) ? `.${step}` : `[${quoted(step)}]`;
  });
  if (steps.length > MOST_STEPS_SHOWN) steps.splice(MOST_STEPS_SHOWN / 2, steps.length - MOST_STEPS_SHOWN, "…");
  return `${name}${steps.join("")} ${problem}`;
}

/** A schema that is known to be sound. It judges a value by its JSON form, and charges nothing to a run. */
export class Schema {
  readonly json: JsonSchema;
  readonly #rule: Rule;

  /** It throws `SchemaError`. */
  constructor(json: unknown) {
    this.#rule = compileRules(json).root;
    this.json = json as JsonSchema;
  }

  /** For what comes in: a context or an answer. */
  validate(value: Value): Mismatch | undefined {
    const outcome = this.#judge(value, false);
    return outcome.ok ? undefined : outcome.mismatch;
  }

  /**
   * For what a script gives out: a result or an argument. Where the schema asks for an array, a single value or nil
   * becomes an array of one or none. The value that comes back is for writing as JSON, not for the script.
   */
  conform(value: Value): Conformed {
    return this.#judge(value, true);
  }

  #judge(given: Value, mayWrap: boolean): Conformed {
    return unmetered(() => {
      try {
        const validator = new Validator();
        let value = given;
        let failure = validator.check(this.#rule, value, 0);
        if (failure && mayWrap) {
          value = wrapSingles(validator, this.#rule, given, 0);
          failure = validator.check(this.#rule, value, 0);
        }
        if (!failure) return { ok: true, value };
        return { ok: false, mismatch: { path: failure.steps.reverse(), problem: failure.explain() } };
      } catch (error) {
        if (!(error instanceof TooMuchWork)) throw error;
        return { ok: false, mismatch: { path: [], problem: error.message } };
      }
    });
  }
}

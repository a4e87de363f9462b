export type RefusalCode =
  | "invalid-request"
  | "invalid-json"
  | "invalid-schema"
  | "invalid-context"
  | "invalid-answer"
  | "replay-mismatch"
  | "not-replayable"
  | "overloaded";

/** A fault of the request, or of the moment, and not of the script. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly code: RefusalCode;
  /** The JSON pointer of the field at fault. */
  readonly pointer: string | undefined;

  constructor(code: RefusalCode, detail: string, pointer?: string) {
    super(detail);
    this.code = code;
    this.pointer = pointer;
  }
}

/** The JSON pointer (RFC 6901) for a path of keys and indices. */
export function pointerTo(path: readonly PropertyKey[]): string {
  return path.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

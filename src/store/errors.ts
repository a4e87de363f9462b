export type StoreErrorCode =
  | "not-found"
  | "precondition-failed"
  | "script-in-use"
  | "contract-in-use"
  | "contract-full"
  | "import-deleted"
  | "storage-limit"
  | "database-unavailable";

/** A refusal that is fit to show to the caller. Anything else that the store throws is a fault of its own. */
export class StoreError extends Error {
  override readonly name = "StoreError";
  readonly code: StoreErrorCode;

  constructor(code: StoreErrorCode, detail: string, options?: ErrorOptions) {
    super(detail, options);
    this.code = code;
  }
}

/** What a write was checked against has changed meanwhile. Nothing was stored, and the caller should start again. */
export class Outdated extends StoreError {
  constructor() {
    super("precondition-failed", "Another request changed this at the same time.");
  }
}

/** `cause` may name hosts and files, so it is for the operator and stays out of the message. */
export const unavailable = (cause: unknown, state = "is not available"): StoreError =>
  new StoreError("database-unavailable", `The database ${state}. Try again shortly.`, { cause });

export const noSuchScript = (name: string): StoreError =>
  new StoreError("not-found", `There is no script named "${name}".`);

export const noSuchVersion = (name: string, version: number): StoreError =>
  new StoreError("not-found", `There is no version ${version} of a script named "${name}".`);

export const noSuchContract = (name: string, version?: number): StoreError =>
  new StoreError("not-found", `There is no ${version ? `version ${version} of a ` : ""}contract named "${name}".`);

export const isNotFound = (error: unknown): boolean => error instanceof StoreError && error.code === "not-found";

/** What went wrong, for the operator. */
export function reasonOf(error: unknown): string {
  if (error instanceof StoreError && error.cause) return reasonOf(error.cause);
  // Node reports a host with several addresses this way, with no message of its own.
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return (error as Error).message;
}

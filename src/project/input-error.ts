/** A file or an option that cannot be used. Its message names it and says why, and is shown as it is. */
export class InputError extends Error {
  override readonly name = "InputError";
}

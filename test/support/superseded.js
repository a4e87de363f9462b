// Cases that a later definition contradicts. Their files stay word for word, and this says what each gives now.

/** A callback of `map` that has two parameters gets the item's position, so it is no longer an `arity-mismatch`. */
export const SUPERSEDED = {
  "library-30": ({ error: _error, ...test }) => ({ ...test, value: test.context.items }),
  "diagnostics-34": (test) => ({ ...test, diagnostics: [] }),
};

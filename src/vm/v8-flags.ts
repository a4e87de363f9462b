/**
 * For processes that run the compiled tier. Generated code is several times the size of the JavaScript that a person
 * would write, because of branches that are never taken, and V8 decides what to inline and optimise by size.
 */
export const V8_FLAGS: readonly string[] = [
  "--max-inlined-bytecode-size=2400",
  "--max-inlined-bytecode-size-cumulative=8000",
  "--max-inlined-bytecode-size-absolute=16000",
  "--max-optimized-bytecode-size=300000",
];

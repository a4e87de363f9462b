// Which charges end a slice of fuel, and so read the clock. V8 throws a function's optimised code away the first time
// that each of them does, so they are kept to the places that any long run must pass often. The other charges may
// overdraw the slice as far as `meter.floor`.
import { closesLoop, isCall, opensLoop, type Routine } from "../assembly.ts";

/** The positions of the charges that begin each innermost loop, or else begin a function that calls another. */
export function clockPoints({ code }: Routine): Set<number> {
  const points = new Set<number>();
  let lastTurn = -1;
  code.forEach(({ op }, position) => {
    if (opensLoop(op)) lastTurn = position + 1;
    else if (closesLoop(op)) points.add(lastTurn);
  });
  if (points.size === 0 && code.some(({ op }) => isCall(op))) points.add(0);
  return points;
}

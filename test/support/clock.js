/** Until the test `t` ends, the clock that times runs in this process moves only when it is read, by `stepMs`. */
export function useClock(t, stepMs = 0) {
  let ms = performance.now();
  performance.now = () => (ms += stepMs);
  t.teardown(() => delete performance.now);
}

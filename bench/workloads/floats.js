export default function (n) {
  let inside = 0;
  for (let row = 0; row < n; row++) {
    for (let column = 0; column < n; column++) {
      const cr = (3 * column) / n - 2,
        ci = (2 * row) / n - 1;
      let zr = 0,
        zi = 0,
        escaped = false;
      for (let turn = 0; turn < 100; turn++) {
        const next = zr * zr - zi * zi + cr;
        zi = 2 * zr * zi + ci;
        zr = next;
        if (zr * zr + zi * zi > 4) {
          escaped = true;
          break;
        }
      }
      if (!escaped) inside++;
    }
  }
  return inside;
}

export default function (n) {
  const a = [];
  for (let i = 0, seed = 7; i < n; i++) a.push((seed = (seed * 48271) % 2147483647));
  function swap(i, j) {
    const kept = a[i];
    a[i] = a[j];
    a[j] = kept;
  }
  function sort(first, last) {
    if (first >= last) return;
    let split = first;
    for (let j = first; j < last; j++) if (a[j] < a[last]) swap(split++, j);
    swap(split, last);
    sort(first, split - 1);
    sort(split + 1, last);
  }
  sort(0, n - 1);
  return a[Math.floor(n / 2)];
}

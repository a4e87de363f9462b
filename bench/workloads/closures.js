export default function (n) {
  const counter = (step) => {
    let count = 0;
    return () => (count += step);
  };
  const twice = (f) => f() + f();
  let total = 0;
  for (let i = 0; i < n; i++) {
    const next = counter(i % 7);
    total += twice(next) + twice(next);
  }
  return total;
}

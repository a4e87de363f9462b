export default function (n) {
  const m = {
    fib(n) {
      return n < 2 ? n : this.fib(n - 1) + this.fib(n - 2);
    },
  };
  return m.fib(n);
}

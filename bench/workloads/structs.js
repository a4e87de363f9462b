export default function (n) {
  const tree = {
    grow(depth) {
      return depth === 0 ? { weight: 1 } : { weight: 2, left: this.grow(depth - 1), right: this.grow(depth - 1) };
    },
    weigh(node) {
      return node.left ? node.weight + this.weigh(node.left) + this.weigh(node.right) : node.weight;
    },
  };
  let total = 0;
  for (let round = 0; round < n; round++) total += tree.weigh(tree.grow(13));
  return total;
}

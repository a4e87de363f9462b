/** A page may load several of our bundles, each with its own copy of a part. The first one serves them all. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (!customElements.get(tag)) customElements.define(tag, element);
}

import "isolated-vm";

declare module "isolated-vm" {
  /** Native functions that any isolate may be handed. The package leaves it out of its own declarations. */
  export const lib: Transferable;
}

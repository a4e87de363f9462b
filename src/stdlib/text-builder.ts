import { strBytes } from "../runtime/costs.ts";
import { charge, requireMemory } from "../runtime/meter.ts";

/** Gathers the pieces of a result, and fails as soon as they would outgrow the run's memory. */
export class TextBuilder {
  readonly #pieces: string[] = [];
  #length = 0;

  add(piece: string): void {
    charge(1);
    if (piece === "") return;
    requireMemory(strBytes((this.#length += piece.length)));
    this.#pieces.push(piece);
  }

  text(): string {
    return this.#pieces.join("");
  }
}

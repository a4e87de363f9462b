// The type of a struct literal.
import { notSpreadIntoStruct } from "../../runtime/plain/mistakes.ts";
import { RULES } from "../../syntax/dialect.ts";
import type { StructLiteral } from "../../syntax/nodes.ts";
import { join } from "./compare.ts";
import type { Checking } from "./context.ts";
import { checkKey, isReshaped } from "./plain/members.ts";
import { expect } from "./plain/expect.ts";
import { detached, orNil, unsure, type Slot, type StructType, type Type } from "./type.ts";

/** Copying more fields than this at each spread would take quadratic time. */
const MOST_COPIED_FIELDS = 200;

class Fields {
  readonly all = new Map<string, Slot>();
  closed: StructType["closed"] = "literal";
  #spreads = 0;

  /** Any key may be added here, and any field before this replaced. */
  open(): void {
    this.closed = undefined;
    if (this.all.size > MOST_COPIED_FIELDS) this.all.clear();
    for (const [key, slot] of this.all) this.all.set(key, { key: slot.key, doc: slot.doc, type: unsure(slot.type) });
  }

  copy(checking: Checking, source: Type): void {
    if (source.kind === "nil") return;
    this.#spreads += source.kind === "struct" ? source.fields.size : 0;
    if (source.kind !== "struct" || this.#spreads > MOST_COPIED_FIELDS) return this.open();
    const isDoubted = source.unsure === true || isReshaped(checking.world, source);
    if (!source.closed || isDoubted) this.open();
    else if (source.closed !== "literal") this.closed &&= "listed";
    for (const [key, slot] of source.fields) {
      const earlier = this.all.get(key);
      const mayBeAbsent = source.nullable === true || (slot.lazy === true && !slot.required);
      const type = mayBeAbsent ? (earlier ? join(earlier.type, slot.type) : orNil(slot.type)) : slot.type;
      this.all.set(key, { key: slot.key, doc: slot.doc, type: isDoubted ? unsure(type) : type, mayBeAbsent });
    }
  }
}

export function structType(checking: Checking, { entries }: StructLiteral): Type {
  const fields = new Fields();
  const { sharesCells } = RULES[checking.world.dialect];
  for (const entry of entries) {
    if (entry.kind === "computed-entry") checkKey(checking, { type: checking.typeOf(entry.index), at: entry.index });
    const type = checking.typeOf(entry.value);
    if (entry.kind === "entry") {
      fields.all.set(entry.name, { type: sharesCells ? type : detached(type), key: entry.key });
      checking.note(entry.key, type);
      checking.variables.store(entry.value);
    } else if (entry.kind === "computed-entry") fields.open();
    else {
      expect(checking, { type, at: entry.value }, ["struct", "nil"], notSpreadIntoStruct);
      fields.copy(checking, type);
    }
  }
  // In Ad Astra a script's own struct is never said to lack a key.
  return { kind: "struct", fields: fields.all, closed: sharesCells ? undefined : fields.closed };
}

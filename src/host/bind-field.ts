// The fields of host types. One that can be changed is read as a view of its owner's storage. Any other is a copy in
// Ad Astra, and in plain a view that refuses changes.
import { textOf } from "../runtime/display.ts";
import { charge, meter, unmetered } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { HOST, LIST, scalar, STRUCT } from "../runtime/value.ts";
import type { HostValue, Payload, ScalarKind, Value } from "../runtime/value.ts";
import type { HostMember } from "./bind-type.ts";
import { borrowMark, type FieldPlace, requireAccess } from "./borrows.ts";
import { type DeclaredType, describeGiven, type SomeConversion, type SomeType } from "./conversion.ts";
import { isPlainRun } from "./current-run.ts";
import { DeclarationError, requireType } from "./declaration-checks.ts";
import { typeText } from "./description.ts";
import { guarded, hostFault } from "./host-fault.ts";
import { dataFor, noteNamed, viewOf } from "./live/containers.ts";
import { readOnlyValue } from "./live/read-only.ts";
import { placedFault, Source } from "./live/source.ts";

export interface FieldDeclaration {
  readonly path: string;
  readonly key: string;
  readonly doc: string;
  readonly type: SomeType;
  readonly get: (owner: unknown) => unknown;
  readonly set: ((owner: unknown, data: unknown) => void) | undefined;
  /** Whether `get` and `set` are the host's own, which may copy and check, and not those of a property. */
  readonly isComputed: boolean;
}

class FieldView implements FieldPlace {
  readonly owner: HostValue;
  readonly key: string;
  protected readonly field: FieldDeclaration;

  constructor(owner: HostValue, field: FieldDeclaration) {
    this.owner = owner;
    this.key = field.key;
    this.field = field;
  }
}

function requireField(owner: HostValue, field: FieldDeclaration, writes: boolean): void {
  // Of a value, borrows look only at its place, and at whether its kind can change.
  requireAccess({ kind: STRUCT, owner, key: field.key } as FieldPlace as FieldPlace & Value, writes);
}

class ScalarView extends FieldView {
  readonly kind: ScalarKind = this.field.type.conversion.scalar!.kind;
  /** Where the script named the field. */
  readonly #site = meter.site;

  get value(): Payload {
    const { type, get, path } = this.field;
    try {
      requireAccess(this as Value, false);
      return type.conversion.scalar!.toPayload(get(this.owner.data));
    } catch (error) {
      throw placedFault(path, this.#site, error);
    }
  }

  set value(payload: Payload) {
    const { type, set, path } = this.field;
    try {
      requireAccess(this as Value, true);
      const data = unmetered(() => type.conversion.fromValue(scalar(this.kind, payload)));
      set!(this.owner.data, data);
    } catch (error) {
      throw placedFault(path, this.#site, error);
    }
  }
}

/** Whoever uses a host value checks its borrows, so this need not. */
class HostView extends FieldView implements HostValue {
  readonly kind: typeof HOST = HOST;
  readonly type: DeclaredType = this.field.type.conversion.host!;

  get data(): unknown {
    return guarded(this.field.path, () => this.field.get(this.owner.data));
  }

  set data(data: unknown) {
    guarded(this.field.path, () => this.field.set!(this.owner.data, data));
  }
}

/** New arrays and objects down to the leaves, with the properties that scripts do not see. */
function copyOfData(conversion: SomeConversion, data: unknown): unknown {
  const layout = conversion.layoutOf?.(data);
  charge(1);
  if (!layout) return data;
  if (Array.isArray(data)) return data.map((item, index) => copyOfData(layout.part(index), item));
  const object = data as Record<string, unknown>;
  const seen = (layout.keys ?? Object.keys(object)).filter((key) => key in object);
  const parts = Object.fromEntries(seen.map((key) => [key, copyOfData(layout.part(key), object[key])]));
  return Object.setPrototypeOf({ ...object, ...parts }, Object.getPrototypeOf(object) as object | null);
}

function sharedSource(owner: HostValue, field: FieldDeclaration): Source {
  const views = meter.run.keep(field, () => new WeakMap<object, Value>());
  return new Source(field.path, "shared", views, (change) => {
    requireField(owner, field, true);
    change();
  });
}

/** A getter may give a copy and a setter may refuse, so each change is made to `copy`, and the setter gets the whole. */
function privateSource(owner: HostValue, field: FieldDeclaration, copy: unknown): Source {
  const { path, type, get, set } = field;
  const textNow = (): string => textOf(type.conversion.toValue(get(owner.data)));
  let known = textNow();
  return new Source(path, "private", new WeakMap(), (change) => {
    requireField(owner, field, true);
    if (textNow() !== known) {
      throw new ScriptError("borrow-conflict", `\`${path}\` has changed since it was read here`, {
        help: "Read the field again just before changing it.",
      });
    }
    change();
    set!(owner.data, copyOfData(type.conversion, copy));
    // A setter that stored something else leaves this copy out of date.
    known = textOf(type.conversion.toValue(copy));
  });
}

/** For a field of any type but a number, a bool, a str or a host type. */
function liveValue(owner: HostValue, field: FieldDeclaration): Value {
  const { conversion } = field.type;
  const found = field.get(owner.data);
  const isPrivate = field.isComputed && conversion.layoutOf?.(found) !== undefined;
  const data = isPrivate ? copyOfData(conversion, found) : found;
  const source = isPrivate ? privateSource(owner, field, data) : sharedSource(owner, field);
  const view = viewOf(conversion, data, source, {
    load: () => conversion.toValue(field.get(owner.data)),
    store: (value) => field.set!(owner.data, dataFor(conversion, value)),
  });
  noteNamed(view);
  return view;
}

/** Plain has no views of a number or a host value: it reads one, and assigns to the field. */
function readerOf(field: FieldDeclaration): HostMember["read"] {
  const { path, get, set } = field;
  const { conversion } = field.type;
  const View = conversion.scalar ? ScalarView : conversion.host && HostView;
  return (owner) => {
    if (set && View && !isPlainRun()) return new View(owner, field) as Value;
    if (borrowMark() > 0) requireField(owner, field, false);
    try {
      if (!set) return readOnlyValue(path, conversion, get(owner.data));
      return View ? conversion.toValue(get(owner.data)) : liveValue(owner, field);
    } catch (error) {
      throw hostFault(path, error);
    }
  };
}

/** Ad Astra's `=` writes into the cell that is there, which others may share, wherever the value fits that cell. */
function writerOf(field: FieldDeclaration, read: HostMember["read"]): HostMember["write"] {
  const { path, set, isComputed } = field;
  const { conversion } = field.type;
  const fitsCell = (owner: HostValue, { kind }: Value): boolean =>
    Boolean(conversion.scalar ?? conversion.host) ||
    (!isComputed && (kind === LIST || kind === STRUCT) && read(owner).kind === kind);
  if (!set) return undefined;
  return (owner, value) => {
    if (!isPlainRun() && fitsCell(owner, value)) return false;
    guarded(path, () => {
      const data = dataFor(conversion, value, value.kind === LIST ? sharedSource(owner, field) : undefined);
      requireField(owner, field, true);
      set(owner.data, data);
    });
    return true;
  };
}

export function fieldMember(field: FieldDeclaration): HostMember {
  const { path, key, doc, type, set } = field;
  requireType(path, "type", type);
  const { host } = type.conversion;
  if (!set && host && !host.copy) {
    throw new DeclarationError(path, `a read-only field is read as a copy, so ${host.name} needs copy or immutable`);
  }
  const read = readerOf(field);
  return {
    isReadOnly: !set,
    read,
    write: writerOf(field, read),
    describe(found) {
      const given = describeGiven(type, found);
      return { kind: "field", name: key, signature: `${key}: ${typeText(given)}`, doc, type: given, readOnly: !set };
    },
  };
}

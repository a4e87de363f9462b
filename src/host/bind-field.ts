// The fields of host types. One that can be changed is read as a view of its owner's storage; any other as a copy.
import { meter, unmetered } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { HOST, isScalar, scalar, type HostValue, type Payload, type ScalarKind, type Value } from "../runtime/value.ts";
import { guarded, hostFault } from "./host-fault.ts";
import { requireAccess, type FieldPlace } from "./borrows.ts";
import { deepCopy } from "./deep-copy.ts";
import { typeText } from "./description.ts";
import type { HostMember } from "./bind-type.ts";
import { DeclarationError, requireType } from "./declaration-checks.ts";
import { describeGiven, type DeclaredType, type SomeType } from "./conversion.ts";

export interface FieldDeclaration {
  readonly path: string;
  readonly key: string;
  readonly doc: string;
  readonly type: SomeType;
  readonly get: (owner: unknown) => unknown;
  readonly set: ((owner: unknown, data: unknown) => void) | undefined;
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

class ScalarView extends FieldView {
  readonly kind: ScalarKind = this.field.type.conversion.scalar!.kind;
  /** Where the script named the field. */
  readonly #site = meter.site;

  get value(): Payload {
    const { type, get } = this.field;
    try {
      requireAccess(this as Value, false);
      return type.conversion.scalar!.toPayload(get(this.owner.data));
    } catch (error) {
      throw this.#placed(error);
    }
  }

  set value(payload: Payload) {
    const { type, set } = this.field;
    try {
      requireAccess(this as Value, true);
      const data = unmetered(() => type.conversion.fromValue(scalar(this.kind, payload)));
      set!(this.owner.data, data);
    } catch (error) {
      throw this.#placed(error);
    }
  }

  /**
   * Compiled code reads and writes a cell without noting where it is or how deep. So that both tiers give one report,
   * a view's error is laid to the field's name, with no stack.
   */
  #placed(error: unknown): unknown {
    const fault = hostFault(this.field.path, error);
    if (!(fault instanceof ScriptError) || this.#site === undefined) return fault;
    const { code, message, help, related, cause } = fault;
    meter.depth = 0;
    return new ScriptError(code, message, { site: this.#site, help, related, cause });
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

function copyOfField(owner: HostValue, field: FieldDeclaration): Value {
  requireAccess(new FieldView(owner, field) as FieldView & Value, false);
  const value = guarded(field.path, () => field.type.conversion.toValue(field.get(owner.data)));
  return isScalar(value) ? value : deepCopy(value);
}

export function fieldMember(field: FieldDeclaration): HostMember {
  const { path, key, doc, type, set } = field;
  requireType(path, "type", type);
  const { scalar, host } = type.conversion;
  if (set && !scalar && !host) {
    throw new DeclarationError(path, "only a number, bool, str or host type can be assigned to, so make it read-only");
  }
  if (!set && host && !host.copy) {
    throw new DeclarationError(path, `a read-only field is read as a copy, so ${host.name} needs copy or immutable`);
  }
  const View = scalar ? ScalarView : HostView;
  return {
    isReadOnly: !set,
    read: set ? (owner) => new View(owner, field) as Value : (owner) => copyOfField(owner, field),
    describe(found) {
      const given = describeGiven(type, found);
      return { kind: "field", name: key, signature: `${key}: ${typeText(given)}`, doc, type: given, readOnly: !set };
    },
  };
}

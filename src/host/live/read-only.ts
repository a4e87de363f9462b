import { isScalar, type Value } from "../../runtime/value.ts";
import { changeOfCopy } from "../borrows.ts";
import type { SomeConversion } from "../conversion.ts";
import { isPlainRun } from "../current-run.ts";
import { deepCopy } from "../deep-copy.ts";
import { viewOf } from "./containers.ts";
import { Source } from "./source.ts";

/** A constant or a read-only field. Ad Astra gets a copy that it may change to no effect; plain may not change it. */
export function readOnlyValue(path: string, conversion: SomeConversion, data: unknown): Value {
  if (!conversion.scalar && isPlainRun()) return readOnlyView(path, conversion, data);
  const value = conversion.toValue(data);
  return isScalar(value) ? value : deepCopy(value);
}

function readOnlyView(path: string, conversion: SomeConversion, data: unknown): Value {
  const refuse = (): never => {
    throw changeOfCopy(path);
  };
  return viewOf(conversion, data, new Source(path, "read-only", new WeakMap(), refuse), {
    load: () => undefined,
    store: refuse,
  });
}

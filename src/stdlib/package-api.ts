// All that a host's package needs. In the service's isolates, this is what `import … from "orrery"` gives.
import { describeGiven, describeTaken, type SomeType, Type, wrongData } from "../host/conversion.ts";
import { t as basicTypes } from "../host/index.ts";
import { charge } from "../runtime/meter.ts";
import { toStr } from "../runtime/str.ts";
import { scalar, STR, type HostValue } from "../runtime/value.ts";
import { Decimal, DECIMAL_FUEL, decimalOf } from "./decimal.ts";
import { at, FIXED_ZONE_FUEL, inRange, UTC } from "./time/moment.ts";
import { Time } from "./time/time-type.ts";

export { ArgumentError, Cell, currentRun, definePackage, defineState, defineType, isPackage } from "../host/index.ts";
export { DeclarationError } from "../host/declaration-checks.ts";
export { ScriptError } from "../runtime/script-error.ts";

const describedLike =
  (type: SomeType): SomeType["conversion"]["describe"] =>
  ({ taken, found }) =>
    (taken ? describeTaken : describeGiven)(type, found);

// The objects behind these two are the library's own affair, so a host sees them as JavaScript's.
const decimal = new Type<string, string | number | bigint>({
  fromValue(value) {
    const { fromValue, toValue, host } = Decimal.conversion;
    return host!.display!(toValue(fromValue(value)) as HostValue);
  },
  toValue(data) {
    if (!["string", "number", "bigint"].includes(typeof data)) throw wrongData("a Decimal", data);
    charge(DECIMAL_FUEL);
    return Decimal.conversion.toValue(decimalOf(scalar(STR, toStr(String(data)))));
  },
  describe: describedLike(Decimal),
});

const time = new Type<Date>({
  fromValue: (value) => new Date(Time.conversion.fromValue(value).epochMilliseconds),
  toValue(data) {
    if (!(data instanceof Date) || Number.isNaN(data.getTime())) throw wrongData("a valid Date", data);
    charge(FIXED_ZONE_FUEL);
    return Time.conversion.toValue(inRange(at(BigInt(data.getTime()) * 1_000_000n, UTC)));
  },
  describe: describedLike(Time),
  copiesLeaf: () => true,
});

/** The types that declarations are written with. */
export const t = Object.freeze({
  ...basicTypes,
  /** A Decimal, as text with every digit. A script may pass a number for it, and a host may give one. */
  decimal,
  /** A Time, as a `Date`: to the millisecond, and without its zone. One that a host gives is in UTC. */
  time,
});

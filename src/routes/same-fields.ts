// Type-level checks that two declarations of one thing on the wire have the same fields. A failure reads as
// `Type '"reply.usage.fuel"' does not satisfy the constraint 'never'`, which names the field that they disagree on.
import type { RawJson } from "../text/json-parts.ts";

/** Whether a type says no more than that its value is JSON, or is a schema. */
type IsOpen<T> = unknown extends T
  ? true
  : [T] extends [RawJson]
    ? true
    : object extends T
      ? true extends T
        ? true
        : false
      : false;

type IsOptional<T, Key extends keyof T> = object extends Pick<T, Key> ? true : false;

type FieldDifferences<A, B, Path extends string> = {
  [Key in (keyof A | keyof B) & string]: Key extends keyof A & keyof B
    ? IsOptional<A, Key> extends IsOptional<B, Key>
      ? Differences<Required<A>[Key], Required<B>[Key], `${Path}.${Key}`>
      : `${Path}.${Key}`
    : `${Path}.${Key}`;
}[(keyof A | keyof B) & string];

type Plain<T> = Exclude<T, undefined | Date>;
type Scalar = string | number | boolean | null;

/** The paths at which `A` and `B` differ. `readonly` makes no difference, nor does a `Date`, which is sent as text. */
export type Differences<A, B, Path extends string> = true extends IsOpen<A> | IsOpen<B>
  ? never
  : [null, null] extends [A, B]
    ? Differences<NonNullable<A>, NonNullable<B>, Path>
    : [Plain<A>, Plain<B>] extends [readonly (infer ItemOfA)[], readonly (infer ItemOfB)[]]
      ? Differences<ItemOfA, ItemOfB, `${Path}[]`>
      : [Plain<A>, Plain<B>] extends [Scalar, Scalar]
        ? [Plain<A>, Plain<B>] extends [Plain<B>, Plain<A>]
          ? never
          : Path
        : [Plain<A>, Plain<B>] extends [object, object]
          ? FieldDifferences<Plain<A>, Plain<B>, Path>
          : Path;

/** Fails the type check unless it is given no differences. */
export type None<Found extends never> = Found;

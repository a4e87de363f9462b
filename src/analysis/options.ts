import type { LibraryDescription, TypeDescription } from "../host/description.ts";
import type { JsonSchema } from "../schema/json-schema.ts";

/** A function that scripts call as `host.name(…)`. Without `returns` it gives nil. */
export interface HostFunction {
  readonly description?: string;
  readonly params?: readonly { readonly name: string; readonly schema?: JsonSchema }[];
  readonly returns?: JsonSchema;
}

/** What every script of a run or a workspace can call. */
export interface Environment {
  readonly packages: LibraryDescription;
  readonly functions?: Readonly<Record<string, HostFunction>>;
}

/** What one script is given and must give back. */
export interface Contract {
  readonly contextSchema?: JsonSchema;
  /** The type of `self`, where no schema gives it. */
  readonly contextType?: TypeDescription;
  readonly resultSchema?: JsonSchema;
}

export const hostFunction = ({ functions }: Environment, name: string): HostFunction | undefined =>
  functions && Object.hasOwn(functions, name) ? functions[name] : undefined;

export const hostFunctionNames = ({ functions }: Environment): string[] => Object.keys(functions ?? {});

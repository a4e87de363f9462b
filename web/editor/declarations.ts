import type { Dialect } from "../../src/syntax/dialect.ts";

/** What a script may use. Each has the form of the field of the same name in the HTTP interface. */
export interface Declarations {
  contextSchema?: object | boolean;
  resultSchema?: object | boolean;
  functions?: object;
  modules?: Record<string, string>;
  /** The reply of `GET /v1/packages`. */
  packages?: object;
}

/** All that the language server is told. */
export type ServerOptions = Declarations & { dialect: Dialect };

/** The attributes that give a declaration as JSON. */
export const DECLARATION_ATTRIBUTES: ReadonlyMap<string, keyof Declarations> = new Map([
  ["context-schema", "contextSchema"],
  ["result-schema", "resultSchema"],
  ["functions", "functions"],
  ["modules", "modules"],
  ["packages", "packages"],
]);

export function parseDeclaration(attribute: string, text: string | null): unknown {
  try {
    return text?.trim() ? JSON.parse(text) : undefined;
  } catch (cause) {
    throw new SyntaxError(`The ${attribute} attribute of <orrery-editor> must be JSON: ${(cause as Error).message}`, {
      cause,
    });
  }
}

// Statements over many rows at once.
import type { Sql, SqlValue } from "./database.ts";

const MOST_ROWS = 128;

/**
 * Runs `statement` for `rows`, a chunk at a time, and joins the results. It gets the chunk's `($1, $2), ($3, $4)…`.
 * Each chunk's size is a power of two, so that few different statements are ever prepared.
 */
export async function forRows<Row>(
  sql: Sql,
  rows: readonly (readonly SqlValue[])[],
  statement: (places: string) => string,
): Promise<Row[]> {
  const results: Row[] = [];
  for (let start = 0, size = MOST_ROWS; start < rows.length; start += size) {
    while (start + size > rows.length) size /= 2;
    const chunk = rows.slice(start, start + size);
    let place = 0;
    const places = chunk.map((row) => `(${row.map(() => `$${++place}`).join(", ")})`).join(", ");
    results.push(...(await sql.query<Row>(statement(places), ...chunk.flat())));
  }
  return results;
}

/** Each of `values` as a row of its own, once and in order, which is also the order to take locks in. */
export const column = (values: Iterable<string>): string[][] => [...new Set(values)].sort().map((value) => [value]);

/** A `WHERE` and its values, from the tests whose value is given. Each has one `?`. */
export function conditions(tests: Record<string, SqlValue | undefined>): { where: string; values: SqlValue[] } {
  const given = Object.entries(tests).filter((entry): entry is [string, SqlValue] => entry[1] !== undefined);
  const where = given.map(([test], index) => test.replaceAll("?", () => `$${index + 1}`)).join(" AND ");
  return { where, values: given.map(([, value]) => value) };
}

/** Users' text goes in a column only as JSON. */
export const toColumn = (text: string | undefined): string | null => (text === undefined ? null : JSON.stringify(text));
export const fromColumn = (json: string | null): string | undefined => (json === null ? undefined : JSON.parse(json));

/** Every field must be named, so that a new one cannot go unstored. */
export const jsonOf = <T>(fields: Record<keyof T, unknown>): string => JSON.stringify(fields);

/** What makes an `INSERT` add to the row that is there already. */
export const adding = (table: string, key: readonly string[], sums: readonly string[]): string =>
  `ON CONFLICT (${key.join(", ")}) DO UPDATE SET ${sums.map((sum) => `${sum} = ${table}.${sum} + excluded.${sum}`).join(", ")}`;

// Lists, a page at a time. A cursor holds the key of the last item sent, so writes between pages skip and repeat nothing.
import { z } from "zod";
import type { PageRequest } from "../store/database.ts";

export const keyIn = (cursor: string): string => Buffer.from(cursor, "base64url").toString();
export const cursorAt = (key: string | number): string => Buffer.from(String(key)).toString("base64url");

export const cursorOf = (key: RegExp): z.ZodType<string | undefined> =>
  z
    .string()
    .refine((text) => text === "" || key.test(keyIn(text)), "expected the `next` of the page before")
    .describe("The `next` of the page before.")
    .optional();

export interface PageQuery {
  readonly cursor?: string;
  readonly limit: number;
}

export const limitOf = (usual: number): z.ZodType<number> =>
  z.coerce.number().int().min(1).max(1000).default(usual).describe("The most items to give.");

/** Spread one of these into a query's shape. */
export const pagedByName = { cursor: cursorOf(/^[\w-]{1,64}$/), limit: limitOf(100) };
export const pagedByNumber = { cursor: cursorOf(/^\d{1,15}$/), limit: limitOf(100) };

export const pageOf = (item: z.ZodType, description: string): z.ZodType =>
  z
    .object({ items: z.array(item), next: z.string().nullable().describe("The next `cursor`, or null at the end.") })
    .describe(description);

export async function readPage<Item>(
  { cursor, limit }: PageQuery,
  read: (page: PageRequest<string>) => Promise<Item[]>,
  keyOf: (item: Item) => string | number,
): Promise<{ items: Item[]; next: string | null }> {
  // One more than is wanted tells whether there is another page.
  const items = await read({ after: cursor ? keyIn(cursor) : undefined, limit: limit + 1 });
  if (items.length <= limit) return { items, next: null };
  return { items: items.slice(0, limit), next: cursorAt(keyOf(items[limit - 1])) };
}

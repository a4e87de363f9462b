// What a PostgreSQL URL means to Orrery, and the advice for the ways in which one commonly fails.
import { reasonOf } from "./errors.ts";

export interface PostgresAddress {
  readonly url: string;
  /** A value for `search_path`, which each transaction sets for itself. */
  readonly searchPath: string | undefined;
}

const SEARCH_PATH_OPTION = /^(?:-c\s*|--)search_path=([^\s\\]+)$/;

/** A pooler refuses or drops the URL's `options`, so a schema that is named there is taken out. `schema` outranks it. */
export function postgresAddress(databaseUrl: string, schema: string | undefined): PostgresAddress {
  const [base, query = ""] = databaseUrl.split(/\?(.*)/s);
  const [, named] = SEARCH_PATH_OPTION.exec(new URLSearchParams(query).get("options") ?? "") ?? [];
  const others = query.split("&").filter((parameter) => !parameter.startsWith("options="));
  const url = named === undefined ? databaseUrl : [base, others.join("&")].filter(Boolean).join("?");
  return { url, searchPath: schema === undefined ? named : `"${schema}"` };
}

const TLS_FAULT = /certificate|altnames|does not support SSL/i;

/** Sentences to follow the reason why the database could not be opened, if there is more to say. */
export function adviceFor(error: unknown, databaseUrl: string): string {
  const reason = reasonOf(error);
  if (/unsupported startup parameter/i.test(reason)) {
    return " A pooler such as PgBouncer refuses the URL's `options`. Leave them out, and name a schema in ORRERY_DATABASE_SCHEMA.";
  }
  const mode = /[?&]sslmode=([\w-]+)/.exec(databaseUrl)?.[1] ?? process.env.PGSSLMODE ?? "";
  const isStricter = ["prefer", "require", "verify-ca"].includes(mode) && !databaseUrl.includes("uselibpqcompat=true");
  if (!isStricter || !TLS_FAULT.test(reason)) return "";
  return (
    ` Unlike psql, the driver takes sslmode=${mode} to mean verify-full. Add sslrootcert=FILE to the URL to trust the` +
    " server's authority, or write sslmode=no-verify to encrypt without checking, or sslmode=disable for no TLS."
  );
}

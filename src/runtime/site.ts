import type { SourceFile } from "../text/source-file.ts";
import type { Span } from "../text/span.ts";

/** A place in a script that an error, a warning or a call is laid to. */
export interface Site {
  readonly source: SourceFile;
  readonly span: Span;
}

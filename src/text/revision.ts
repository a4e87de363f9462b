// Which text a span belongs to. A span that a module hands out is a plain object, so that it can be compared, cloned
// and sent as JSON; a table on the side remembers the revision that it was true of. Each revision leads to the next,
// so a span keeps the edits after it alive, and nothing else does.
import type { Text } from "@codemirror/state";
import type { Changes } from "./changes.ts";
import type { LocatedSpan, Span } from "./span.ts";

/** Thrown for a span that is another module's, or whose text has been edited since. */
export class SpanError extends RangeError {
  override readonly name = "SpanError";
  readonly reason: "foreign" | "stale";

  /** @internal */
  constructor(reason: "foreign" | "stale") {
    super(
      reason === "foreign"
        ? "The span belongs to another module"
        : "The span is stale: its text has been edited since it was handed out",
    );
    this.reason = reason;
  }
}

/** @internal */
export interface Revision {
  readonly history: History;
  readonly text: Text;
  next?: { readonly changes: Changes; readonly revision: Revision };
}

const revisions = new WeakMap<Span | LocatedSpan, Revision>();

/** @internal The revisions of one text. */
export class History {
  latest: Revision;

  constructor(text: Text) {
    this.latest = { history: this, text };
  }

  record(changes: Changes, text: Text): void {
    const revision = { history: this, text };
    this.latest.next = { changes, revision };
    this.latest = revision;
  }

  /** Notes that `span` is true of the text as it is now. */
  handOut<Given extends Span | LocatedSpan>(span: Given): Given {
    revisions.set(span, this.latest);
    return span;
  }

  /** The revision that `span` is true of. One that nobody handed out is taken to be of the latest. */
  revisionOf(span: Span | LocatedSpan): Revision {
    const revision = revisions.get(span) ?? this.latest;
    if (revision.history !== this) throw new SpanError("foreign");
    return revision;
  }

  /** Where a span of `revision` is now, unless an edit has touched its text. */
  follow(span: Span, revision: Revision): Span | undefined {
    // Edits that were undone leave every span as it was.
    if (revision === this.latest || revision.text.eq(this.latest.text)) return span;
    let moved: Span | undefined = span;
    for (let step = revision.next; step && moved; step = step.revision.next) moved = step.changes.carry(moved);
    return moved;
  }
}

import type { LocatedSpan, Span } from "./span.ts";

export type Severity = "error" | "warning" | "hint";

/** 1 is syntax, 2 is names and control flow, 3 is types. */
export type Depth = 1 | 2 | 3;

export interface TextEdit<S = Span> {
  readonly span: S;
  readonly text: string;
}

export interface Fix<S = Span> {
  readonly title: string;
  readonly edits: readonly TextEdit<S>[];
}

/** A second place that helps to explain a message. */
export interface Label<S = Span> {
  readonly span: S;
  readonly message: string;
}

/** What is wrong (`message`) and what to write instead (`help`). One raised while running has no `depth`. */
export interface Diagnostic<S = Span> {
  readonly code: string;
  readonly severity: Severity;
  readonly depth?: Depth;
  readonly message: string;
  readonly help?: string;
  readonly span: S;
  readonly related?: readonly Label<S>[];
  readonly fixes?: readonly Fix<S>[];
}

export type LocatedDiagnostic = Diagnostic<LocatedSpan>;

import type { JsonFault } from "./json-scan.ts";
import { SourceFile } from "./source-file.ts";

/** What follows the name of the file or body in a sentence: `is not valid JSON at line 2, column 7: …`. */
export function describeJsonFault(text: string, { message, offset }: JsonFault): string {
  const { line, column } = new SourceFile(text.slice(0, offset)).positionAt(offset);
  return `is not valid JSON at line ${line}, column ${column}: ${message}`;
}

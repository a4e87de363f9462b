import type { Cursor } from "./cursor.ts";
import { expression } from "./expressions.ts";
import { templatePiece } from "./literals.ts";
import type { Expression, TemplateLiteral } from "./nodes.ts";

/** Reads a template that has holes. The caller has counted its level of nesting. */
export function templateLiteral(cursor: Cursor): TemplateLiteral {
  const pieces = [templatePiece(cursor)];
  const holes: Expression[] = [];
  const first = pieces[0].token;
  for (let last = first; ;) {
    if (last.kind !== "template-head" && last.kind !== "template-middle")
      return { kind: "template", first, last, pieces, holes };
    holes.push(expression(cursor));
    if (!cursor.at("}")) {
      cursor.expected(
        "`}` to end the `${`",
        "Between `${` and `}` goes one expression. For these signs as text, write \\${.",
      );
      while (!cursor.at("}") && !cursor.at("end") && !cursor.onNewLine) cursor.skip();
    }
    const goesOn = cursor.at("}");
    if (goesOn) cursor.continueTemplate();
    pieces.push(goesOn ? templatePiece(cursor) : { token: cursor.missing(), value: "" });
    last = pieces[pieces.length - 1].token;
  }
}

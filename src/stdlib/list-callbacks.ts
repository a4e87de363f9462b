// The methods of list that call a script's function for each item.
import type { BuiltInMethods } from "../host/built-in-methods.ts";
import { t } from "../host/index.ts";
import { nil, type List } from "../runtime/value.ts";
import { countWhere, filtered, firstWhere, flatMapped, folded, grouped, keyed, mapped } from "./list-walks.ts";
import { ANY, callback, callbackOffering, listOf, maybe, structOf, T, U, valueOf } from "./own-types.ts";
import { unique } from "./unique.ts";

const POSITION = { kind: "unsigned" } as const;
const sameList = listOf(T);
const test = [["f", callbackOffering(T, POSITION, { kind: "bool" })]] as const;

export function addListCallbacks(methods: BuiltInMethods<List>): void {
  methods
    .method(
      "map",
      {
        doc: "A new list of what `f` gives for each item.",
        params: [["f", callbackOffering(T, POSITION, U)]],
        returns: listOf(U),
        example: ["list(1, 2).map(fn(n) n * 10)", "[10, 20]"],
      },
      mapped,
    )
    .method(
      "filter",
      {
        doc: "A new list of the items for which `f` is true.",
        params: test,
        returns: sameList,
        example: ["list(1, 5).filter(fn(n) n > 2)", "[5]"],
      },
      filtered,
    )
    .method(
      "any",
      {
        doc: "Whether `f` is true for some item.",
        params: test,
        returns: t.bool,
        example: ["list(1, 5).any(fn(n) n > 2)", "true"],
      },
      (list, f) => firstWhere(list, f, true) !== undefined,
    )
    .method(
      "all",
      {
        doc: "Whether `f` is true for every item. It is for an empty list.",
        params: test,
        returns: t.bool,
        example: ["list(1, 5).all(fn(n) n > 2)", "false"],
      },
      (list, f) => firstWhere(list, f, false) === undefined,
    )
    .method(
      "find",
      {
        doc: "The first item for which `f` is true, or nil. It is the item itself, not a copy.",
        params: test,
        returns: maybe(T),
        example: ["list(1, 5, 7).find(fn(n) n > 2)", "5"],
      },
      (list, f) => firstWhere(list, f, true)?.item ?? nil,
    )
    .method(
      "find_index",
      {
        params: test,
        returns: t.optional(t.unsigned),
        doc: "The position of the first item for which `f` is true, or nil.",
        example: ["list(1, 5, 7).find_index(fn(n) n > 2)", "1"],
      },
      (list, f) => firstWhere(list, f, true)?.index,
    )
    .method(
      "count",
      {
        params: test,
        returns: t.unsigned,
        doc: "How many items `f` is true for.",
        example: ["list(1, 5, 7).count(fn(n) n > 2)", "2"],
      },
      countWhere,
    )
    .method(
      "flat_map",
      {
        params: [["f", callbackOffering(T, POSITION, { kind: "union", options: [{ kind: "list", item: U }, U] })]],
        returns: listOf(U),
        traits: ["flattens"],
        doc: "A new list of the items of each list that `f` gives. Anything else that it gives is one item.",
        example: ["list(1, 2).flat_map(fn(n) list(n, n))", "[1, 1, 2, 2]"],
      },
      flatMapped,
    )
    .method(
      "unique_by",
      {
        params: [["f", callback([T], ANY)]],
        returns: sameList,
        doc: "A new list with only the first of the items for which `f` gives equal values.",
        example: ['list("Bo", "BO").unique_by(fn(s) s.lower())', '["Bo"]'],
      },
      (list, f) => unique(...keyed(list, f)),
    )
    .method(
      "fold",
      {
        doc: "Builds one value: `f` gets the total so far and an item, and gives the next total.",
        params: [
          ["start", valueOf(U)],
          ["f", callback([U, T], U)],
        ],
        returns: valueOf(U),
        example: ["list(1.5, 2).fold(0.0, fn(total, n) total + n)", "3.5"],
      },
      folded,
    )
    .method(
      "group_by",
      {
        doc: "A struct of lists. Each item goes under the text of what `f` gives for it.",
        params: [["f", callback([T], ANY)]],
        returns: structOf({ kind: "list", item: T }),
        example: ["list(1, 2, 3).group_by(fn(n) n % 2)", '{"0": [2], "1": [1, 3]}'],
      },
      grouped,
    );
}

// What people bring from other languages to Ad Astra, and what to write instead. Plain's are in src/habits.

export const FUNCTION_HELP = "Write a function as `let name = fn(a, b) { return a + b; };`.";

export const LOOP_HELP = "Count with `for i in 0..10 { … }`, and go through a list with `for item in items { … }`.";
export const STRUCT_HELP = 'Write a struct as `struct { name: "Ada", age: 36 }`.';

interface Habit {
  readonly help: string;
  /** What can simply be written in its place. */
  readonly instead?: string;
}

const each = (words: string, habit: Habit): [string, Habit][] => words.split(" ").map((word) => [word, habit]);

/** Words that other languages reserve. Here they are ordinary names, so this is read only once one has gone wrong. */
export const HABITS: ReadonlyMap<string, Habit> = new Map([
  ...each("var const local val dim", { help: "Declare a variable with `let`.", instead: "let" }),
  ...each("function func def fun lambda", { help: FUNCTION_HELP }),
  ...each("while until do", { help: "Write `loop { if !(condition) { break; } … }`, or use `for`." }),
  ...each("foreach", { help: LOOP_HELP }),
  ...each("elif elseif elsif", { help: "Write `else if`.", instead: "else if" }),
  ...each("switch case", { help: 'Write `match value { "a" => { … } else => { … } }`.' }),
  ...each("then end", { help: "Put the statements between `{` and `}`." }),
  ...each("try catch", { help: "A script cannot catch errors. Test the value first, as in `if value? { … }`." }),
  ...each("throw raise", { help: 'Stop the script with `fail("the reason");`.' }),
  ...each("import require include", {
    help: "Bring in a package with `use math;`, or a module with `use modules.name;`.",
  }),
  ...each("class new", { help: STRUCT_HELP }),
  ...each("null nil undefined None NULL", {
    help: "Nothing is written `[]`, and `value?` tests for it.",
    instead: "[]",
  }),
  ...each("True TRUE", { help: "Write `true`.", instead: "true" }),
  ...each("False FALSE", { help: "Write `false`.", instead: "false" }),
  ...each("this context", { help: "The context is called `self`.", instead: "self" }),
  ...each("print println echo", { help: "Log a value with `dbg(value);`.", instead: "dbg" }),
  ...each("console", { help: "Log a value with `dbg(value);`." }),
  ...each("len length", { help: "Write `value.len`, with no parentheses." }),
  ...each("and AND", { help: "Write `&&`.", instead: "&&" }),
  ...each("or OR", { help: "Write `||`.", instead: "||" }),
  ...each("not NOT", { help: "Write `!`, as in `!(a == b)`." }),
  ...each("typeof", { help: "Write `type_of(value)`." }),
  ...each("range", { help: "Write a range as `0..10`. Its end is left out." }),
  ...each("_ default otherwise", { help: "In a `match`, the arm for all other values is `else => …`." }),
]);

const renamed = (words: string, instead: string): [string, Habit][] =>
  each(words, { help: `Here it is called \`${instead}\`.`, instead });

const LENGTH_HABITS = each("length size count", { help: "Its length is `.len`.", instead: "len" });

/** Members that other languages give to a kind of value. */
const MEMBER_HABITS: Readonly<Record<string, ReadonlyMap<string, Habit> | undefined>> = {
  str: new Map([
    ...LENGTH_HABITS,
    ...renamed("toUpperCase to_uppercase upcase", "upper"),
    ...renamed("toLowerCase to_lowercase downcase", "lower"),
    ...renamed("includes", "contains"),
    ...renamed("strip", "trim"),
    ...renamed("replaceAll", "replace"),
    ...each("substring substr", { help: "Take a part with a range, as in `text[0..3]`." }),
  ]),
  list: new Map([
    ...LENGTH_HABITS,
    ...renamed("includes has", "contains"),
    ...renamed("append add", "push"),
    ...renamed("some", "any"),
    ...renamed("every", "all"),
    ...each("sort", { help: "`sorted()` and `sorted_by(f)` give a new list in order." }),
    ...each("reduce", { help: "Write `items.fold(start, fn(total, item) …)`." }),
    ...each("forEach each", { help: "Write `for item in items { … }`." }),
  ]),
  array: new Map(LENGTH_HABITS),
  number: new Map([
    ...["floor", "ceil", "sqrt"].flatMap((name) => each(name, { help: `Write \`math.${name}(x)\`.` })),
    ...each("toFixed", { help: "Write `math.fixed(x, 2)`." }),
    ...each("toString to_string", { help: "Write `str(x)`." }),
  ]),
  nil: new Map(each("push append", { help: "`[]` is nil, not an empty list. Start a list with `list()`." })),
};

/** What to write instead of `.key` on a value of this kind, which has no such member. */
export function memberHabit(kind: string, key: string): Habit | undefined {
  if (kind === "bool") return { help: "`x?` is true or false, so there is no `x?.key`. Write `if x? { … x.key … }`." };
  return MEMBER_HABITS[kind]?.get(key);
}

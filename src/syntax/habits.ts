// What people bring from other languages, and what to write here instead.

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
]);

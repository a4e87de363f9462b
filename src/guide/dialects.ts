// Each dialect in brief. The full account is in docs/; this is what someone needs to write a first rule.
import type { PerDialect } from "../syntax/dialect.ts";

/** In these texts `´` stands for a backtick. */
const markdown = (text: string): string => text.trim().replaceAll("´", "`");

const PLAIN = markdown(`
Scripts are in Orrery's **plain** dialect. It looks like JavaScript, but is smaller, and has only what this page lists.

´´´
let rate = match self.tier { "gold" => 20, "silver", "bronze" => 10, else => 0 };
let total = 0;
for item in self.items {
    if item.quantity > 0 { total += item.price * item.quantity; }
}
let twice = fn(n) n * 2;
{ total: (twice(total) * (1 - rate / 100)).round(2), note: ´Thanks, \${self.name ?? "friend"}´ }
´´´

- ´self´ is the input. The last expression, written with no ´;´, is the result. ´return value;´ ends the script early.
- Values are ´null´, bools, numbers, strs, lists ´[1, 2]´ and structs ´{ a: 1 }´. ´.len´ counts a list or a str.
- ´let´ declares a variable, and ´fn(a, b) { … }´ makes a function. There is no ´const´, ´var´, ´function´ or arrow.
- ´if´, ´else´, ´while´, ´for x in list´, ´for i, x in list´, ´for n in 0..10´ and ´for key, value in struct´ need braces, and no parentheses. Other statements end in ´;´.
- Operators: ´+ - * / % **´, ´== != < <= > >=´, ´in´, ´&& || !´, ´c ? a : b´, ´a ?? b´ and ´a?.b´. There is no ´===´ or ´++´. Put ´??´ in parentheses beside another operator.
- A missing field is ´null´. Read through something that may be null with ´?.´.
- Nothing is converted unasked: a str where a number is needed is an error. Build text with a template.
- A script cannot reach the network, files or anything but its input, the host's functions and the library below.
`);

const AD_ASTRA = markdown(`
Scripts are in the **Ad Astra** dialect. It has only what this page lists.

´´´
let total = 0.0;
for item in self.items {
    if item.quantity > 0 { total += float(item.price) * item.quantity; }
}
let twice = fn(n) n * 2;
return struct { total: twice(total), note: ["Thanks, ", self.name] };
´´´

- ´self´ is the input, and ´return value;´ gives the result. Every statement ends in ´;´, and every block has braces.
- Values are nil, bools, numbers, strs, structs ´struct { a: 1 }´, arrays ´[1, 2]´ and lists. ´["a", "b"]´ joins strs into one.
- ´let´ declares a variable, and ´fn(a, b) { … }´ makes a function. There are ´if´, ´else´, ´match´, ´loop´ and ´for x in list´ or ´for n in 0..10´.
- An operator's result has its left operand's type, so ´7 / 2´ is 3 and ´7.0 / 2´ is 3.5. A variable keeps its first type: start a sum at ´0.0´.
- ´let a = b;´ shares ´b´, so that changing one changes both. ´let a = *b;´ copies it.
- A missing field is nil, and ´x?´ tells whether ´x´ is not nil.
- A script cannot reach the network, files or anything but its input, the host's functions and the library below.
`);

export const DIALECT_IN_BRIEF: PerDialect<string> = { plain: PLAIN, adastra: AD_ASTRA };

// Seeded programs that are printed twice, as plain and as JavaScript, and mean the same in both. Their operators are
// spelt alike and get only the parentheses that plain needs, so V8 also judges how they group.
import assert from "node:assert/strict";
import { chooser } from "./programs.js";
import { runOnBothTiers } from "./run.js";

const words = (text) => text.split(" ");
const LEVELS = {
  conditional: 0,
  "??": 1,
  "||": 2,
  "&&": 3,
  comparison: 4,
  sum: 5,
  product: 6,
  prefix: 7,
  "**": 8,
  atom: 9,
};

/** A piece of both programs. */
const twin = (plain, js = plain, level = LEVELS.atom) => ({ plain, js, level });
const textIn = (language, part) => (typeof part === "object" ? part[language] : part);
const joined = (parts, between) =>
  twin(...["plain", "js"].map((language) => parts.map((part) => textIn(language, part)).join(between)));
/** A tag for text that is the same in both, around pieces that may differ. */
const both = (texts, ...parts) =>
  joined(
    texts.flatMap((text, index) => [text, parts[index] ?? ""]),
    "",
  );
const apart = (plain, js, level) => twin(plain.plain, js.js, level);
const at = (level, piece) => ({ ...piece, level });
const atLeast = (level, piece) => (piece.level >= level ? piece : both`(${piece})`);

function binary(left, operator, right, level) {
  const js = { "==": "===", "!=": "!==" }[operator] ?? operator;
  const chains = level !== LEVELS.comparison;
  return at(
    level,
    both`${atLeast(chains ? level : level + 1, left)} ${twin(operator, js)} ${atLeast(level + 1, right)}`,
  );
}

const orElse = (left, right) => at(LEVELS["??"], both`${atLeast(LEVELS.atom, left)} ?? ${atLeast(LEVELS.atom, right)}`);
/** Keeps what is stored, printed or raised to a power small. */
const bounded = (number) => binary(number, "%", twin("1000"), LEVELS.product);
const floor = (number) => both`${twin("math", "Math")}.floor(${number})`;
const lengthOf = (piece) => both`${atLeast(LEVELS.atom, piece)}.${twin("len", "length")}`;

const SCALARS = words("number number number str bool");
const TYPES = [...SCALARS, ...words("maybe list struct fn")];

class Generator {
  #names = 0;
  #scope = [];
  #loops = 0;

  constructor(seed) {
    Object.assign(this, chooser(seed));
  }

  declare(type) {
    const name = `${type}${this.#names++}`;
    this.#scope.push({ name, type });
    return name;
  }

  variable(type) {
    const name = this.pick(this.#scope.filter((variable) => variable.type === type))?.name;
    return name && twin(name);
  }

  scoped(write) {
    const { length } = this.#scope;
    const piece = write();
    this.#scope.length = length;
    return piece;
  }

  literal(type) {
    const number = () => twin(this.pick(words("0 1 2 3 7 10 0.5 2.25 0.1 1e2 1_2")));
    const literals = {
      number,
      str: () => twin(this.pick(['""', '"a"', "'it\\'s'", '"\\u00e9\\n"', "`b`", `"${"ab".repeat(20)}"`])),
      bool: () => twin(this.pick(["true", "false"])),
      maybe: () => (this.chance(0.5) ? twin("null") : number()),
      list: () => both`[${number()}, ${number()}]`,
      struct: () => both`{ number: ${number()}, str: "s", bool: true, maybe: null, list: [1] }`,
      fn: () => this.function(0),
    };
    return literals[type]();
  }

  /** A variable, field or item that holds this type. No list is ever empty, nor shorter than it was. */
  place(type) {
    const [struct, list] = [this.variable("struct"), this.variable("list")];
    const key = struct && type !== "struct" && type !== "fn";
    const places = [
      this.variable(type),
      this.variable(type),
      key && both`${struct}.${type}`,
      key && both`${struct}[${this.noted(twin(`"${type}"`))}]`,
      list && type === "number" && both`${list}[${this.noted(twin(String(this.below(4))))} % ${lengthOf(list)}]`,
    ];
    return this.pick(places.filter(Boolean));
  }

  /** Now and then, logs that the piece was evaluated. */
  noted(piece) {
    return this.chance(0.3) ? both`note(${piece})` : piece;
  }

  /** Anything that plain and JavaScript count as true or false alike. */
  condition(depth) {
    const place = this.place(this.pick(TYPES));
    if (place && this.chance(0.3)) return place;
    if (depth === 0 || this.chance(0.6)) return this.value("bool", depth);
    const operator = this.pick(["&&", "||"]);
    return binary(this.condition(depth - 1), operator, this.condition(depth - 1), LEVELS[operator]);
  }

  match(type, depth) {
    const subject = floor(this.value("number", depth));
    const [few, low, other] = [0, 1, 2].map(() => this.value(type, depth));
    const body = (piece) => (piece.plain.startsWith("{") ? both`(${piece})` : piece);
    return apart(
      both`(match ${subject} { 0, 1 => ${body(few)}, -5..10 => ${body(low)}, else => ${body(other)} })`,
      both`((n) => n === 0 || n === 1 ? ${few} : n >= -5 && n < 10 ? ${low} : ${other})(${subject})`,
    );
  }

  value(type, depth = 3) {
    if (depth === 0 || this.chance(0.2)) return (this.chance(0.75) && this.place(type)) || this.literal(type);
    const of = (wanted = type) => this.value(wanted, depth - 1);
    const head = (wanted) => both`(${of(wanted)})`;
    const callback = (result) =>
      this.scoped(() => {
        const item = this.declare("number");
        const body = result === "number" ? bounded(of(result)) : this.condition(depth - 1);
        return apart(both`fn(${item}) (${body})`, both`(${item}) => (${body})`);
      });
    const logical = () => {
      const operator = this.pick(["&&", "||"]);
      const chosen = binary(of(), operator, of(), LEVELS[operator]);
      // Plain refuses `x == ("a" || "b")` as a slip.
      return type === "bool" ? chosen : both`note(${chosen})`;
    };
    const general = [
      () => at(LEVELS.conditional, both`${atLeast(1, this.condition(depth - 1))} ? ${of()} : ${of()}`),
      () => this.match(type, depth - 1),
      () => (SCALARS.includes(type) ? both`note(${of()})` : of()),
    ];
    const compare = (operators, wanted) =>
      binary(of(wanted), this.pick(words(operators)), of(wanted), LEVELS.comparison);
    const own = {
      number: [
        () => binary(of(), this.pick(["+", "-"]), of(), LEVELS.sum),
        () => binary(of(), this.pick(["+", "-"]), of(), LEVELS.sum),
        () => binary(of(), "*", of(), LEVELS.product),
        () => binary(of(), this.pick(["/", "%"]), twin(this.pick(words("2 3 -4 0.3"))), LEVELS.product),
        () => at(LEVELS["**"], both`(${bounded(of())}) ** ${this.pick(["0", "2", "2 ** 0", "- -3"])}`),
        () => at(LEVELS.prefix, both`- ${atLeast(LEVELS.atom, of())}`),
        () => orElse(of("maybe"), of()),
        () => orElse(both`${head("list")}[${this.below(5)}]`, of()),
        () => lengthOf(head(this.pick(["list", "str"]))),
        () => both`${head("fn")}(${bounded(of())})`,
        () => both`${head("struct")}.number`,
        logical,
      ],
      str: [
        () => binary(of(), "+", of(), LEVELS.sum),
        () => both`\`<\${${floor(bounded(of("number")))}}\${${of(this.pick(["str", "bool"]))}}>\``,
        () => binary(binary(floor(bounded(of("number"))), "+", twin('"-"'), LEVELS.sum), "+", of("bool"), LEVELS.sum),
        logical,
      ],
      bool: [
        () => compare("== != < <= > >=", "number"),
        () => compare("== != < <= > >=", "str"),
        () => compare("== !=", this.pick(["bool", "maybe"])),
        () =>
          at(LEVELS.prefix, both`!${atLeast(LEVELS.prefix, at(LEVELS.atom, both`(${this.condition(depth - 1)})`))}`),
        () => {
          const [item, list] = [head("number"), this.chance(0.5) ? twin("[0, 1, 2.25, -4]") : head("list")];
          return apart(both`${item} in ${list}`, both`isIn(${item}, ${list})`, LEVELS.comparison);
        },
        () => both`${head("list")}.${twin("any", "some")}(${callback("bool")})`,
        logical,
      ],
      maybe: [
        () => of("number"),
        () => orElse(of(), of()),
        () =>
          orElse(
            both`(${atLeast(1, this.condition(depth - 1))} ? ${of("struct")} : null)?.list?.[${this.below(3)}]`,
            twin("null"),
          ),
      ],
      list: [
        () => both`[${bounded(of("number"))}, ...${head()}${twin("[0..3]", ".slice(0, 3)")}, ${bounded(of("number"))}]`,
        () => both`${head()}.map(${callback("number")})`,
        () => both`[1, ...${head()}${twin("[0..5]", ".slice(0, 5)")}.filter(${callback("bool")})]`,
      ],
      struct: [
        () => both`{ ...${head()}, number: ${bounded(of("number"))}, [${this.noted(twin('"list"'))}]: ${of("list")} }`,
        () => both`{ "bool": 1, ...null, ...${head()}, maybe: ${this.stored("maybe", depth - 1)} }`,
      ],
      fn: [() => this.function(depth - 1)],
    };
    return this.pick([...general, ...own[type], ...own[type]])();
  }

  /** A value that cannot grow without end by being stored again and again. */
  stored(type, depth) {
    const value = this.value(type, depth);
    if (type === "maybe") return both`small(${value})`;
    if (type === "str") return both`(${value})${twin("[0..300]", ".slice(0, 300)")}`;
    return type === "number" ? bounded(value) : value;
  }

  function(depth) {
    const loops = this.#loops;
    this.#loops = 0;
    const piece = this.scoped(() => {
      const parameter = this.declare("number");
      const statements = this.statements(depth > 0 ? this.below(3) : 0, 0);
      const result = this.stored("number", Math.min(depth, 2));
      return apart(
        both`(fn(${parameter}) {\n${statements}\n(${result})\n})`,
        both`((${parameter}) => {\n${statements}\nreturn ${result};\n})`,
      );
    });
    this.#loops = loops;
    return piece;
  }

  block(depth, start = "") {
    return this.scoped(() => both`{\n${start}${this.statements(1 + this.below(3), depth - 1)}\n}`);
  }

  loop(depth) {
    const [list, end] = [both`(${this.value("list", 1)})`, this.below(4)];
    const keeper = this.variable("fn") && "later";
    return this.scoped(() => {
      const [item, position, turns] = [this.declare("number"), `position${this.#names}`, `turns${this.#names++}`];
      this.#loops++;
      const body = (start) => this.block(depth, start);
      const kept = keeper ? both`later.push(${twin("fn()", "() =>")} ${item});\n` : "";
      const loop = this.pick([
        () =>
          both`${apart(both`for ${item} in -1..${end}`, both`for (let ${item} of range(-1, ${end}))`)} ${body(kept)}`,
        () => both`${apart(both`for ${item} in ${list}`, both`for (let ${item} of ${list})`)} ${body(kept)}`,
        () =>
          both`${apart(both`for ${position}, ${item} in ${list}`, both`for (let [${position}, ${item}] of ${list}.entries())`)} ${body(`note(${position});\n`)}`,
        () =>
          both`${apart(both`for ${position}, ${item} in { b: 1, a: 2 }`, both`for (let [${position}, ${item}] of Object.entries({ b: 1, a: 2 }))`)} ${body(`note(${position});\n`)}`,
        () => both`let ${item} = 0;\nlet ${turns} = 0;\nwhile (${turns} < ${end}) ${body(`${turns} += 1;\n`)}`,
      ])();
      this.#loops--;
      return loop;
    });
  }

  declaration() {
    const type = this.pick(TYPES);
    const [value, other, condition] = [this.stored(type), this.stored(type, 1), this.condition(1)];
    const name = this.declare(type);
    return this.chance(0.9)
      ? both`let ${name} = ${value};`
      : both`let ${name};\nif (${condition}) { ${name} = ${value}; } else { ${name} = ${other}; }`;
  }

  assignment() {
    // A function is never replaced, so none can come to call itself.
    const type = this.pick(TYPES.filter((one) => one !== "fn"));
    const operator = this.pick(
      { number: words("= = += -= /= %="), maybe: ["=", "??="], str: ["=", "+="] }[type] ?? ["="],
    );
    const value = /[/%]/.test(operator)
      ? twin("3")
      : operator === "+=" && type === "str"
        ? this.literal(type)
        : this.stored(type);
    const place = this.place(type);
    return place ? both`${place} ${operator} ${value};` : this.declaration();
  }

  statement(depth) {
    const list = this.variable("list");
    const simple = [
      () => this.declaration(),
      () => this.assignment(),
      () => this.assignment(),
      () => both`note(${this.value(this.pick(SCALARS))});`,
      list && (() => both`if (${lengthOf(list)} < 6) { ${list}.push(${this.stored("number", 1)}); }`),
      this.#loops > 0 && (() => both`if (${this.condition(1)}) { ${this.pick(["break", "continue"])}; }`),
    ];
    const nested = [
      () =>
        both`if (${this.condition(2)}) ${this.block(depth)} else if (${this.condition(1)}) ${this.block(depth)} else ${this.block(depth)}`,
      () => {
        const [subject, first, other] = [both`(${this.value("str", 1)})`, this.block(depth), this.block(depth)];
        return apart(
          both`match ${subject} { "a", "" => ${first} else => ${other} }`,
          both`if (["a", ""].includes(${subject})) ${first} else ${other}`,
        );
      },
      () => this.loop(depth),
      () => this.loop(depth),
    ];
    return this.pick([...simple, ...(depth > 0 ? nested : [])].filter(Boolean))();
  }

  statements(count, depth) {
    return joined(
      Array.from({ length: count }, () => this.statement(depth)),
      "\n",
    );
  }

  program() {
    const start = joined(
      Array.from({ length: 5 }, () => this.declaration()),
      "\n",
    );
    const body = this.statements(3 + this.below(8), 2);
    const shown = this.#scope.filter(({ type }) => type !== "fn").map(({ name }) => name);
    const result = `{ log, later: later.map(CALL), ${shown.join(", ")} }`;
    return both`${PRELUDE}\n${start}\n${body}\n${twin(result.replace("CALL", "fn(f) f()"), `return ${result.replace("CALL", "(f) => f()")};`)}\n`;
  }
}

const PRELUDE = twin(
  `let log = [];
let later = [];
let note = fn(x) { log.push(x); x };
let small = fn(x) x == null ? x : x % 1000;`,
  `let log = [];
let later = [];
let note = (x) => (log.push(x), x);
let small = (x) => x === null ? x : x % 1000;
let isIn = (x, xs) => xs.includes(x);
let range = (start, end) => Array.from({ length: end - start }, (_, index) => start + index);`,
);

/** `{ plain, js }`, the same for the same seed. `js` is the body of a function. */
export const twinProgram = (seed) => new Generator(seed).program();

export const plainProgram = (seed) => twinProgram(seed).plain;

/** Throws unless both tiers give what V8 does, with the keys in the same order. */
export function checkAgainstV8(seed) {
  const { plain, js } = twinProgram(seed);
  const { json, error } = runOnBothTiers(plain, { dialect: "plain", limits: { fuel: 1e8, memoryBytes: 2 ** 30 } });
  assert.equal(error?.snippet, undefined);
  assert.equal(JSON.stringify(JSON.parse(json)), JSON.stringify(new Function(js)()));
}

// Seeded generators of scripts that compile. They lean on what the tiers could get differently: shared cells, late
// reads, numbers at the edges of their ranges, and places that see more than one type.

/** A small seeded source of choices (mulberry32). */
export function chooser(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, chance: (odds) => next() < odds, pick: (options) => options[below(options.length)] };
}

const words = (text) => text.split(" ");

export const EDGE_LITERALS = {
  unsigned: words(
    "0 1 2 3 31 32 63 64 2147483647 2147483648 4294967295 4294967296 9007199254740991 9007199254740992 9007199254740993 9223372036854775808 max",
  ),
  signed: words(
    "+0 +1 -1 -2 +7 -2147483648 -2147483649 +4294967296 -9007199254740991 -9007199254740992 +9007199254740991 +9223372036854775807 -9223372036854775808",
  ),
  float: words("0.0 -0.0 1.0 -1.0 2.0 0.5 -2.5 4294967296.0 9007199254740992.0 1e19 1e300 1e999 (0.0/0.0)"),
  bool: words("true false"),
  str: ['""', '"7"', '"-2.5"', '"é😀z"', `"${"long ".repeat(10)}"`],
  other: ["[]", "[1, 2]", "[1.5, 2][0..0]", "(1..3)", "list(1)", "struct { a: 1 }", "struct {}.gone", "dbg"],
};

const SCALARS = words("unsigned unsigned signed float float bool str");
const NUMBERS = words("unsigned signed float");
const FIELDS = { unsigned: "u", signed: "i", float: "f", bool: "b", str: "s" };

const PRELUDE = `let same = fn(x) x;
let twin = fn(x) *x;
let bump = fn(x) { x += 1; return x; };
let swap = fn(x, y) { let kept = *x; x = y; y = kept; };
let apply = fn(f, x) f(x);
let larger = fn(x, y) { if x < y { return y; } return x; };`;

class Generator {
  #names = 0;
  #scope = [];
  #loops = 0;

  constructor(seed) {
    Object.assign(this, chooser(seed));
    this.wildness = this.pick([0, 0, 0.01, 0.05]);
  }

  name(type) {
    const name = `${type.replace(/\W/g, "_")}${this.#names++}`;
    return { name, declare: () => this.#scope.push({ name, type }) };
  }

  variable(type) {
    return this.pick(this.#scope.filter((variable) => variable.type === type))?.name;
  }

  literal(type) {
    if (this.chance(this.wildness * 3)) return this.pick(EDGE_LITERALS[type]);
    if (type === "unsigned") return String(1 + this.below(40));
    if (type === "signed") return this.pick(["+", "-"]) + (1 + this.below(40));
    if (type === "float") return (this.below(400) / 8 - 10).toFixed(3);
    return this.pick(
      type === "bool" ? EDGE_LITERALS.bool : ['"tea"', '"a"', '"é😀z"', '"order 12"', `"${"ab".repeat(70)}"`],
    );
  }

  /** Something with a cell that others can see. */
  place(type) {
    const [struct, array, list] = ["struct", `array ${type}`, `list ${type}`].map((holder) => this.variable(holder));
    const variable = this.variable(type);
    const places = [
      variable,
      variable,
      variable,
      struct && this.pick([`${struct}.${FIELDS[type]}`, `${struct}["${FIELDS[type]}"]`]),
      array && `${array}[${this.pick(["0", "1", "+1", "1.0", `${this.literal("unsigned")} % ${array}.len`])}]`,
      list && `${list}[${this.below(2)}]`,
      variable && type !== "str" && this.chance(0.2) && `${variable}[0]`,
    ];
    return this.pick(places.filter(Boolean));
  }

  value(type, depth = 3) {
    if (this.chance(this.wildness)) return this.pick(EDGE_LITERALS[this.pick(Object.keys(EDGE_LITERALS))]);
    if (!(type in FIELDS)) return this.holder(type);
    if (depth === 0 || this.chance(0.3)) return (this.chance(0.7) && this.place(type)) || this.literal(type);
    const of = (wanted = type) => this.value(wanted, depth - 1);
    const own = this.variable(`fn ${type}`);
    const struct = this.variable("struct");
    const common = [
      () => `same(${of()})`,
      () => `twin(${of()})`,
      () => `(*${of()})`,
      () => `larger(${of()}, ${of()})`,
      () => (own ? this.pick([`${own}(${of()})`, `apply(${own}, ${of()})`]) : of()),
      () => (struct && type === "unsigned" ? `${struct}.step(${of()})` : of()),
    ];
    const numeric = [
      () => `(${of()} + ${of(type === "unsigned" ? type : this.pick([type, "unsigned"]))})`,
      () => `(${of()} * ${of()} % ${type === "float" ? "97.5" : "1009"})`,
      () => `(${of()} / ${this.literal(type)})`,
      () => `bump(${of()})`,
      () => `(${this.literal(type)} + ${of(type === "unsigned" ? "bool" : this.pick(NUMBERS))})`,
    ];
    const bits = [
      () => `(${of()} ${this.pick(words("& | ^"))} ${of()})`,
      () => `(${of()} ${this.pick(["<<", ">>"])} ${this.below(12)})`,
    ];
    const special = {
      unsigned: [
        ...numeric,
        ...bits,
        () => `${of("str")}.len`,
        () => `[${of()}, ${of()}].len`,
        () => `(${of()} * 6364136223846793 % 1000003)`,
      ],
      signed: [...numeric, ...bits, () => `(${of()} - ${of()})`, () => `(- ${of(this.pick([type, "unsigned"]))})`],
      float: [
        ...numeric,
        () => `(${of()} - ${of(this.pick(NUMBERS))})`,
        () => `(- ${of()})`,
        () => `math.floor(${of(this.pick(NUMBERS))})`,
      ],
      bool: [
        () => `(${of(this.pick(NUMBERS))} ${this.pick(words("== != < <= > >="))} ${of(this.pick(NUMBERS))})`,
        () => `(${of("str")} ${this.pick(words("== != <"))} ${of("str")})`,
        () => `(${of()} ${this.pick(words("&& || =="))} ${of()})`,
        () => `(!${of()})`,
        () => (struct ? `${struct}.${this.pick(["extra", "u"])}?` : of()),
      ],
      str: [
        () => `[${of()}, ${of(this.pick(SCALARS))}, ${of(this.pick(SCALARS))}]`,
        () => `${of()}[0..${1 + this.below(5)}]`,
        () => `${of()}[0]`,
        () => `${of()}.upper()`,
      ],
    };
    return this.pick([...common, ...special[type], ...special[type]])();
  }

  holder(type) {
    const [holder, item] = type.split(" ");
    const existing = this.variable(type);
    if (existing && this.chance(0.3))
      return this.pick([
        existing,
        `*${existing}`,
        ...(holder === "array" || holder === "list" ? [`${existing}[0..2]`] : []),
      ]);
    const items = () => Array.from({ length: 2 + this.below(3) }, () => this.value(item, 1)).join(", ");
    if (holder === "array") return `[${items()}]`;
    if (holder === "list") return `list(${items()})`;
    if (holder === "fn") return this.function(item);
    const entries = Object.entries(FIELDS).map(([kind, key]) => `${key}: ${this.value(kind, 1)}`);
    if (this.chance(0.5)) entries.reverse();
    return `struct { ${entries.join(", ")}, step: fn(by) { self.u += by; return self.u; } }`;
  }

  scoped(write) {
    const { length } = this.#scope;
    const text = write();
    this.#scope.length = length;
    return text;
  }

  function(type) {
    const loops = this.#loops;
    this.#loops = 0;
    const parameter = this.name(type);
    const text = this.scoped(() => {
      parameter.declare();
      if (this.chance(0.3)) return `fn(${parameter.name}) ${this.value(type, 2)}`;
      return `fn(${parameter.name}) {\n${this.statements(this.below(3), 0)}\nreturn ${this.value(type, 2)};\n}`;
    });
    this.#loops = loops;
    return text;
  }

  block(depth, first = () => "") {
    return this.scoped(() => `{\n${first()}${this.statements(1 + this.below(3), depth - 1)}\n}`);
  }

  loop(depth) {
    const type = this.pick(SCALARS);
    const list = this.chance(0.4) && this.variable(`list ${type}`);
    const turn = this.name(list ? type : "unsigned");
    const over = list
      ? `*${list}`
      : this.pick([`0..${this.below(5)}`, `1..${this.value("unsigned", 1)} % 4`, "same(2..4)"]);
    const counter = `turns${this.#names++}`;
    this.#loops++;
    const text = this.chance(0.7)
      ? `for ${turn.name} in ${over} ${this.block(depth, () => (turn.declare(), ""))}`
      : `let ${counter} = 0;\nloop ${this.block(depth, () => `${counter} += 1;\nif ${counter} > 3 { break; }\n`)}`;
    this.#loops--;
    return text;
  }

  declaration() {
    const item = this.pick(SCALARS);
    const type = this.pick([
      item,
      item,
      item,
      item,
      "struct",
      `list ${item}`,
      `fn ${item}`,
      `array ${item === "str" ? "float" : item}`,
    ]);
    const { name, declare } = this.name(type);
    const text = this.chance(0.1)
      ? `let ${name};\nif ${this.value("bool", 1)} { ${name} = ${this.value(type)}; } else { ${name} = ${this.value(type)}; }`
      : `let ${name} = ${this.value(type)};`;
    declare();
    return text;
  }

  statement(depth) {
    const type = this.pick(SCALARS);
    const place = this.place(type);
    const [list, struct] = [this.variable(`list ${type}`), this.variable("struct")];
    const operator = NUMBERS.includes(type) ? this.pick(words("= = += += %= /=")) : "=";
    const simple = [
      () => this.declaration(),
      () => this.declaration(),
      () => `dbg(${this.value(type)});`,
      place && (() => `${place} ${operator} ${/[%/]/.test(operator) ? this.literal(type) : this.value(type)};`),
      place && (() => `${place} = ${this.value(type)};`),
      place && (() => `swap(${place}, ${this.place(type)});`),
      place && (() => `dbg(["", ${place}, (${this.place(type)} = ${this.value(type, 1)})]);`),
      list && (() => `${list}.push(${this.value(type, 1)});`),
      list && (() => `dbg(${list}.map(${this.value(`fn ${type}`)}));`),
      struct && (() => `${struct}${this.pick([".extra", '["extra"]'])} = ${this.value("unsigned", 1)};`),
      this.#loops > 0 && (() => `if ${this.value("bool", 1)} { ${this.pick(["break", "continue"])}; }`),
    ];
    const nested = [
      () => `if ${this.value("bool")} ${this.block(depth)}`,
      () =>
        `if ${this.value("bool", 1)} ${this.block(depth)} else if ${this.value("bool", 1)} ${this.block(depth)} else ${this.block(depth)}`,
      () =>
        `match ${this.value(type, 1)} {\n${this.value(type, 1)} => ${this.block(depth)}\nelse => dbg(${this.value(type, 1)}),\n}`,
      () => this.loop(depth),
      () => this.loop(depth),
    ];
    return this.pick([...simple, ...(depth > 0 ? nested : [])].filter(Boolean))();
  }

  statements(count, depth) {
    return Array.from({ length: count }, () => this.statement(depth)).join("\n");
  }

  program() {
    const start = Array.from({ length: 4 }, () => this.declaration()).join("\n");
    const body = this.statements(3 + this.below(10), 2);
    const shown = this.#scope.filter(() => this.chance(0.7)).map(({ name }) => name);
    return `${PRELUDE}\n${start}\n${body}\nreturn list(${shown.join(", ")});\n`;
  }
}

/** The same script for the same seed. Most run to the end, and some fail on the way. */
export const generateProgram = (seed) => new Generator(seed).program();

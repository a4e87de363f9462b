import t from "tap";
import { format } from "../../src/format/format.ts";
import { holds } from "../support/holds.js";

/** `expected` is given as lines. It must also be its own formatted form. */
function check(t, source, expected, options) {
  const text = [expected].flat().join("\n") + "\n";
  t.equal(format(source, options).source, text, source);
  t.equal(format(text, options).source, text);
}

const stays = (t, ...sources) => sources.forEach((source) => check(t, [source].flat().join("\n"), source));

t.test("spaces and lines", async (t) => {
  check(t, "let a=1+2*-b;a+=x [ 0 .. n ] . y ?;use  modules . m;", [
    "let a = 1 + 2 * -b;",
    "a += x[0..n].y?;",
    "use modules.m;",
  ]);
  check(t, "\n\na;\n\n\n\nb;;;\n\n", ["a;", "", "b;"]);
  check(t, "if a{b;}else if c{}else{d;}", ["if a {", "    b;", "} else if c {} else {", "    d;", "}"]);
  check(t, "loop{for i in 0..3{\n\nbreak;\n\n}}", ["loop {", "    for i in 0..3 {", "        break;", "    }", "}"]);
  check(t, "return struct{a:1,b:struct{}};", ["return struct {", "    a: 1,", "    b: struct {},", "};"]);
  check(t, "match x{1=>a,2=>{return;},else=>b}", [
    "match x {",
    "    1 => a,",
    "    2 => {",
    "        return;",
    "    }",
    "    else => b,",
    "}",
  ]);
  t.equal(format(" \n ;").source, "");
});

t.test("long lines", async (t) => {
  const narrow = { width: 24 };
  check(
    t,
    "x = [100,200,300,400,500,600,700];",
    ["x = [", "    100, 200, 300, 400,", "    500, 600, 700,", "];"],
    narrow,
  );
  check(t, "x = first * 2 + second * 3 - third;", ["x = first * 2", "    + second * 3", "    - third;"], narrow);
  check(t, "call(first_one, second_one);", ["call(", "    first_one,", "    second_one,", ");"], narrow);
  check(t, "self.items.filter(f).map(g).len;", ["self.items", "    .filter(f)", "    .map(g).len;"], narrow);
  check(
    t,
    "if first_thing && second_thing { a; }",
    ["if first_thing", "    && second_thing", "{", "    a;", "}"],
    narrow,
  );
  check(t, "x = first_one * second_one + 1;", ["x = first_one", "        * second_one", "    + 1;"], narrow);
  check(t, "let code = self.address.country; // c", ["let code =", "    self.address.country; // c"], { width: 25 });
  check(t, "list(100,200,300,400,500,600);", ["list(", "    100, 200, 300, 400,", "    500, 600,", ");"], narrow);
  check(t, "for x in xs.filter(f).map(g) {}", ["for x in xs.filter(f)", "    .map(g)", "{}"], narrow);
  stays(t, ["xs.fold(0, fn(sum, x) {", "    dbg(x);", "    return sum + x;", "});"]);
  check(t, 'f("漢字漢字漢字", "漢字");', ["f(", '    "漢字漢字漢字",', '    "漢字",', ");"], narrow);
});

t.test("what is needless goes", async (t) => {
  check(t, "x = ((a * b)) + (c) - (d - e) + (f.g)(h);", "x = a * b + c - (d - e) + f.g(h);");
  check(t, "if (a) { return(b); }", ["if a {", "    return b;", "}"]);
  check(t, "a;\n{\n  b;\n  { c; }\n}\n{}\nd;", ["a;", "b;", "c;", "d;"]);
  check(t, "let f = (fn(x) { { return (x + 1); }; });", "let f = fn(x) x + 1;");
  check(t, "match x { 1 => { a; } 2 => { b; }, }", ["match x {", "    1 => a,", "    2 => b,", "}"]);
  check(t, "let x = 0; (x = 1);", ["let x = 0;", "x = 1;"]);
});

t.test("what bears on meaning stays", async (t) => {
  stays(t, "-(5);", "- 5;", "-5;", "- -a;", "-(5).len;", "(1).0;", "1 .0;", "(a + b) * c;", "(a = b) = c;", "(*a).b;");
  stays(t, "(fn(x) x)(1);", "a + (fn() b) + c;", "(-fn() b) + c;", "let f = (fn() f());", "(modules).a;");
  stays(t, ["let x;", "(x = 1);", "(x) = 1;"], ["{", "    let a = 1;", "}"], ["{", "    use math;", "}"]);
  stays(t, ["match x {", "    (true) => a,", "}"], ["fn() {", "    return 1;", "}();"]);
  check(t, "-((5));", "-(5);");
});

t.test("comments keep their places", async (t) => {
  stays(
    t,
    [
      "// above",
      "",
      "a; // beside",
      "",
      "/* block",
      "      kept as it is */",
      "b(/* inside */ 1 /* after */, 2);",
      "// last",
    ],
    ["let f = fn() {", "    // why", "    return 1;", "};"],
    ["x = [", "    1, // one", "    // two", "    2, 3,", "    // no more", "];"],
    ["if a {", "    // nothing yet", "}", "// or", "else { /* nor here */ }"],
    ["let total =", "    // in cents", "    5;"],
    ["items", "    // only these", "    .filter(f);"],
    "/* outer /* nested */ outer */",
  );
  check(t, "x = a + // first\n b;", ["x = a // first", "    + b;"]);
  check(t, "{ // was a block\n a; // end\n}", ["// was a block", "a; // end"]);
});

t.test("options", async (t) => {
  check(t, "if a { b; }", ["if a {", "  b;", "}"], { indent: 2 });
  check(t, "if a { b; }", ["if a {", "\tb;", "}"], { useTabs: true });
  check(t, "x=((a)*b);", "x = ((a) * b);", { keepParentheses: true });
  check(t, "{f(fn(){return 1;});}", ["{", "    f(fn() {", "        return 1;", "    });", "}"], { keepBlocks: true });
  check(t, "a;\n\n\nb;", ["a;", "", "", "b;"], { keepBlankLines: true });
  check(t, "if a {\nreturn struct {b:1};\n} else {c;}", "if a { return struct { b: 1 }; } else { c; }", {
    compactBlocks: true,
  });
  check(t, "if a {b;} else {c;d;}", ["if a {", "    b;", "} else {", "    c;", "    d;", "}"], { compactBlocks: true });
  t.throws(() => format("", { width: 0 }), /"width" must be a whole number from 10 to 1000/);
  t.throws(() => format("", { colour: true }), /no format option "colour"/);
});

t.test("line ends and a byte-order mark are kept", async (t) => {
  t.equal(format("\ufeffa;/* x\r\ny */\r\n\r\n\r\nb;\nc;").source, "\ufeffa; /* x\r\ny */\r\n\r\nb;\r\nc;\r\n");
  t.equal(format("a; // x\rb;").source, "a; // x\rb;\r");
  t.equal(format('"\0\ud800"; // \0\udc00').source, '"\0\ud800"; // \0\udc00\n');
});

t.test("a syntax error is refused", async (t) => {
  holds(t, format("let = 1;"), { ok: false, diagnostics: [{ code: "syntax", span: { start: 4 } }] });
  holds(t, format("(".repeat(100_000)), { ok: false, diagnostics: [{ code: "syntax" }] });
});

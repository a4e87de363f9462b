import t from "tap";
import { standardLibrary } from "../../src/stdlib/index.ts";
import { generate } from "../../src/vm/compiled/generate.ts";
import { disassemble } from "../../src/vm/disassemble.ts";
import { compile } from "../support/run.js";

const programOf = (source) => compile(source).tiers.program;
const javaScriptOf = (source) => generate(programOf(source), standardLibrary()).text;

t.test("no text from a script reaches generated code", async (t) => {
  const text = javaScriptOf(`// zzz
    let zzz_fn = fn(zzz_parameter) struct { zzz_key: ["zzz", zzz_parameter] };
    let zzz_value = zzz_fn("zzz 😀");
    zzz_value.zzz_new = zzz_value["zzz"];
    for zzz_item in list() { zzz_item.zzz_method(); }`);
  t.notMatch(text, /zzz/);
});

t.test("numbers that nobody shares get no cell", async (t) => {
  const text = javaScriptOf("let total = 0.0; for i in 0..10 { let half = 0.5 * i; total += half; } return total;");
  t.notMatch(text, /new |scalar\(/);
  t.match(javaScriptOf("let x = 0.0; let y = x; y += 1; return x;"), /new FloatCell/);
});

t.test("the disassembly shows instructions under their source lines", async (t) => {
  const listing = disassemble(programOf("let add = fn(a) a + 1;\nreturn add(2);"));
  t.match(listing, /; 2 \| return add\(2\);\n +\d+ +Load 0 \(add\)\n +\d+ +Const 2\n +\d+ +Call 1/);
  t.match(listing, /add#1\(a\):[^]*Arithmetic \+/);
});

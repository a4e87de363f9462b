// The analyzer on a long script: what an edit costs beside the first analysis, and how the first analysis grows.
import { ScriptModule } from "../src/module/script-module.ts";

const ROUNDS = 9;
const EDITS = 40;

/** Ten lines for each function. Each but the first calls the one before it. */
const scriptOf = (functions) =>
  Array.from(
    { length: functions },
    (_, index) => `let rule${index} = fn(items, limit) {
    let total = 0.0;
    for item in items {
        if item.price > limit && item.count != ${index} {
            total += math.round(item.price * item.count);
        }
    }
    dbg(["rule ${index}: ", total]);
    return total + ${index === 0 ? "1" : `rule${index - 1}(items, limit + 1)`};
};
`,
  ).join("");

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function open(source) {
  const guard = new ScriptModule(source).tryWrite();
  if (guard.diagnostics(3).diagnostics.length > 0) throw new Error("The benchmark's script should have no diagnostics");
  return guard;
}

/** The mean of many in a row, so that each size pays for collecting its own garbage. */
function openTime(source, count) {
  const openAll = () => {
    for (let opened = 0; opened < count; opened++) open(source);
  };
  return timed(openAll) / count;
}

/** Types a statement into one function after another and takes it out again, with all three depths after each. */
function editTime(source, functions) {
  const guard = open(source);
  const times = [];
  for (let turn = 0; turn < EDITS; turn++) {
    const start = source.indexOf(`    dbg(["rule ${(turn * 337) % functions}:`);
    let edits = [{ span: { start, end: start }, text: '    dbg("a" * limit);\n' }];
    for (const warnings of [1, 0]) {
      const edit = () => {
        edits = guard.edit(edits);
        if (guard.diagnostics(3).diagnostics.length !== warnings) throw new Error("The edit was not analyzed");
      };
      times.push(timed(edit));
    }
  }
  return median(times);
}

export async function measure() {
  const [short, long] = [scriptOf(100), scriptOf(1000)];
  const rounds = Array.from({ length: ROUNDS }, () => ({
    short: openTime(short, 50),
    long: openTime(long, 5),
    edit: editTime(long, 1000),
  }));
  const [small, first, edit] = ["short", "long", "edit"].map((key) => median(rounds.map((round) => round[key])));
  return [
    {
      measure: "an edit in one of 1,000 functions ÷ the first analysis",
      ratio: edit / first,
      target: 0.05,
      atMost: true,
      detail: `${edit.toFixed(2)} ms and ${first.toFixed(0)} ms`,
    },
    {
      measure: "first analysis, time per line at 10,000 lines ÷ at 1,000",
      ratio: first / (10 * small),
      target: 1.5,
      atMost: true,
      detail: `${first.toFixed(0)} ms and ${small.toFixed(1)} ms`,
    },
  ];
}

// `npm run bench [part…]`. Every figure is a ratio of two things measured side by side in this run.
import { cpus } from "node:os";

const PARTS = ["rules", "workloads", "http", "history", "analyzer"];

const asked = process.argv.slice(2);
const unknown = asked.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". The parts are: ${PARTS.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}\n`);
const rows = [];
for (const part of asked.length > 0 ? asked : PARTS) rows.push(...(await (await import(`./${part}.js`)).measure()));

const isMet = ({ ratio, target, atMost }) => (atMost ? ratio <= target : ratio >= target);
console.log("| measure | ratio | target | | detail |\n| --- | --- | --- | --- | --- |");
for (const row of rows) {
  const target = `${row.atMost ? "at most" : "at least"} ${row.target}`;
  console.log(
    `| ${row.measure} | ${row.ratio.toPrecision(2)} | ${target} | ${isMet(row) ? "met" : "MISSED"} | ${row.detail ?? ""} |`,
  );
}
process.exitCode = rows.every(isMet) ? 0 : 1;

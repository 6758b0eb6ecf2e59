// npm run bench [-- <row>... --grammar <file>]. Each row is measured beside its peer, in the same run.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { readGrammar } from "../src/grammar/read.js";
import { drawing, marking } from "./speed/class-work.js";
import { scaling, startUp } from "./speed/commands.js";
import { largeGrammar } from "./speed/large-grammar.js";
import type { Row } from "./speed/measure.js";
import { sheet } from "./speed/sheet.js";
import { ll1, lr } from "./speed/tables.js";

const { values, positionals } = parseArgs({ options: { grammar: { type: "string" } }, allowPositionals: true });

function large() {
  if (!values.grammar) return largeGrammar();
  const text = readFileSync(values.grammar, "utf8");
  return values.grammar.endsWith(".json") ? JSON.parse(text) : readGrammar(text).grammar;
}

const GROUPS: Record<string, () => AsyncIterable<Row>> = {
  ll1: () => ll1(large()),
  lr: () => lr(large()),
  sheet,
  drawing,
  marking,
  scaling,
  start: startUp,
};

const unknown = positionals.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) {
  console.error(`There is no row "${unknown}". Choose among ${Object.keys(GROUPS).join(", ")}.`);
  process.exit(2);
}

const figure = (value: number): string => String(Number(value.toPrecision(3)));

function line({ work, ours, peer, theirs, unit = "ms", atMost }: Row): string {
  const start = `| ${work} | ${figure(ours)} ${unit} | ${peer}`;
  if (theirs === undefined) return `${start}: not installed | | ${figure(atMost)} | not measured |`;
  const ratio = ours / theirs;
  return `${start}: ${figure(theirs)} ${unit} | ${figure(ratio)} | ${figure(atMost)} | ${ratio <= atMost ? "met" : "missed"} |`;
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
console.log("| Work | parsedrill | Peer | Ratio | Target, at most | |\n|---|---|---|---|---|---|");
for (const name of positionals.length > 0 ? positionals : Object.keys(GROUPS))
  for await (const row of GROUPS[name]()) console.log(line(row));

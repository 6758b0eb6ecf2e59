// Gives oversized and malformed input to the built command: npm run build && node bench/limits.js
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { unzipSync, zipSync } from "fflate";
import writeExcelFile from "write-excel-file/node";

const MB = 1 << 20;
const cwd = mkdtempSync(join(tmpdir(), "parsedrill-limits-"));
// Linux counts the parent's memory in a child's maxRSS, but not in VmHWM.
const METER = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync, writeSync } from "node:fs";
  process.on("exit", () => {
    const usage = process.resourceUsage();
    const status = "/proc/self/status";
    if (existsSync(status)) usage.maxRSS = parseInt(readFileSync(status, "utf8").split("VmHWM:")[1]);
    writeSync(3, JSON.stringify(usage));
  });`)}`;
const CLEAN = "id: a\nseed: s\nexercises:\n  - grammar: S -> a S | b\n    questions: [first]\n";

function run(...args) {
  const options = { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"], maxBuffer: 100 * MB };
  return spawnSync(process.execPath, ["--import", METER, resolve("dist/cli.js"), ...args], options);
}

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const zipOf = (count, content) =>
  zipSync(Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, content])), { level: 1 });

/** A zip whose first entry declares another size than it has. */
function declaring(size, archive) {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
  return bytes;
}

const parts = unzipSync(await writeExcelFile([["id"], ["1"]]).toBuffer());
function workbook(change) {
  const name = "xl/worksheets/sheet1.xml";
  return zipSync({ ...parts, [name]: Buffer.from(change(Buffer.from(parts[name]).toString())) });
}
const withRows = (rows) => workbook((xml) => xml.replace("</sheetData>", `${rows}</sheetData>`));

/** Its LR(0) automaton has about 2^n states. */
function exponential(n) {
  const others = (i) => lines(n, (j) => (j === i ? `A${i} -> b${i}` : `A${i} -> a${j} A${i}`));
  return `%tokens ${lines(n, (i) => `a${i} b${i} `).replaceAll("\n", "")}\n${lines(n, (i) => `S -> A${i}`)}\n${lines(n, others)}`;
}

const COMMANDS = {
  assignment: ["generate", "input", "--count", "1", "--out", "out", "--no-pdf"],
  list: ["generate", "clean.yaml", "--roster", "input", "--out", "out", "--no-pdf"],
  submission: ["grade", "out", "input", "--no-pdf"],
  grammar: ["analyze", "input", "--json", "--lr"],
  lookahead: ["analyze", "input", "--json", "--k", "4"],
};

/** A number stands for a file of that many zero bytes. */
const CASES = [
  ["assignment", "1 GB", () => 1024 * MB],
  ["assignment", "100,000 brackets", () => `id: ${"[".repeat(100_000)}`],
  ["assignment", "alias bomb", () => lines(12, (i) => `k${i}: &n${i + 1} [${Array(9).fill(i ? `*n${i}` : "x")}]`)],
  ["assignment", "20,000 aliases", () => `a: &a x\nb: [${Array(20_000).fill("*a")}]`],
  ["assignment", "4,000 unknown fields", () => lines(4000, (i) => `k${i}: 1`)],
  ["assignment", "60,000 questions", () => CLEAN.replace("first", Array(60_000).fill(1))],
  ["assignment", "60,000 syntax errors", () => "]\n".repeat(60_000)],
  ["assignment", "3,000 unknown templates", () => `${CLEAN}wording:\n${lines(3000, (i) => `  k${i}: x`)}`],
  ["list", "1 GB", () => 1024 * MB],
  ["list", "2 million rows", () => "a\n".repeat(2 * MB)],
  ["list", "90,000 ragged rows", () => lines(90_000, (i) => `${i}${",x".repeat(i % 9)}`)],
  ["list", "4 million columns", () => `a${",".repeat(4 * MB)}b`],
  ["list", "2 million cells", () => lines(2400, () => "a,".repeat(900))],
  ["list", "20,001 students", () => `id,name\n${lines(20_001, (i) => `${i},Ada Roy`)}`],
  ["list", "xlsx of 100 MB unpacked", () => workbook((xml) => xml + " ".repeat(100 * MB))],
  ["list", "xlsx with a far cell", () => workbook((xml) => xml.replace('r="A2"', 'r="XFD1048576"'))],
  [
    "list",
    "xlsx of 20,001 students",
    () => withRows(lines(20_000, (i) => `<row r="${i + 3}"><c r="A${i + 3}"><v>${i + 2}</v></c></row>`)),
  ],
  ["list", "xlsx of 500,000 bare rows", () => withRows("<row><c><v>1</v></c></row>".repeat(500_000))],
  ["submission", "1 GB", () => 1024 * MB],
  ["submission", "15 MB", () => " ".repeat(15 * MB)],
  ["submission", "a million brackets", () => "[".repeat(MB)],
  ["submission", "100,000 duplicated keys", () => `{"x":"${"\\n".repeat(200_000)}",${'"a":1,'.repeat(100_000)}}`],
  ["submission", "zip of 20,001 entries", () => zipOf(20_001, Buffer.from("{}"))],
  ["submission", "zip of 201 MB unpacked", () => zipOf(201, Buffer.alloc(MB))],
  ["submission", "zip that hides 200 MB", () => declaring(MB, zipOf(1, Buffer.alloc(200 * MB)))],
  [
    "submission",
    "zips 10 deep",
    () => Array.from({ length: 10 }).reduce((inner) => zipOf(1, inner), Buffer.from("{}")),
  ],
  ["grammar", "1 GB", () => 1024 * MB],
  ["grammar", "10,000 productions", () => lines(10_000, (i) => `S -> a${i % 100} b${Math.floor(i / 100)}`)],
  ["grammar", "a million LR states", () => exponential(20)],
  ["lookahead", "60^4 lookaheads", () => `S -> T S | ε\n${lines(60, (i) => `T -> t${i}`)}`],
];

writeFileSync(join(cwd, "clean.yaml"), CLEAN);
run("generate", "clean.yaml", "--count", "1", "--out", "class", "--no-pdf");
console.log(`${cpus()[0].model}, Node ${process.version}. Processor time and peak memory of the whole command.`);
for (const [kind, what, make] of CASES.filter(([kind]) => kind.includes(process.argv[2] ?? ""))) {
  const content = make();
  writeFileSync(join(cwd, "input"), typeof content === "number" ? "" : content);
  if (typeof content === "number") truncateSync(join(cwd, "input"), content);
  rmSync(join(cwd, "out"), { recursive: true, force: true });
  if (kind === "submission") cpSync(join(cwd, "class"), join(cwd, "out"), { recursive: true });
  const [, stdout, stderr, usage] = run(...COMMANDS[kind]).output;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  const cost = `${((userCPUTime + systemCPUTime) / 1e6).toFixed(2)} s ${String(Math.round(maxRSS / 1024)).padStart(4)} MB`;
  const said = /error: .*/.exec(stderr)?.[0] ?? /input.*\n?.*/.exec(stdout + stderr)?.[0] ?? "accepted";
  console.log(`${`${kind}, ${what}`.padEnd(40)} ${cost}  ${said.replace(/\s+/g, " ").slice(0, 110)}`);
}
rmSync(cwd, { recursive: true });

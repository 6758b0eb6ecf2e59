import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parsedrill, scratchFolder } from "../support/cli.js";
import { courseExample } from "../support/grammars.js";
import { layoutFaults, readPdf } from "../support/pdf.js";

const analyze = (input, ...flags) => parsedrill(["analyze", "-", ...flags], { input });
const json = (input, ...flags) => JSON.parse(analyze(input, "--json", ...flags).stdout);
const running = courseExample("running-example");

function grammarFile(content) {
  const file = join(scratchFolder(), "g.txt");
  writeFileSync(file, content);
  return file;
}

describe("analyze --json", { timeout: 60_000 }, () => {
  it("prints the course's values in seven fields", () => {
    const { nullable, first, follow, table } = running.printed;
    expect(json(running.typed)).toEqual({
      grammar: running.grammar,
      nullable,
      first,
      follow: expect.objectContaining(follow),
      table,
      ll1: true,
      leftRecursion: [],
    });
  });

  it("adds the LL(k) fields", () => {
    const { typed, printed } = courseExample("ll2-only");
    expect(json(typed, "--k", "2")).toMatchObject({ ll1: false, tableK: printed.table2, strongLL: true, ll: true });
  });

  it("adds the LR verdicts, and the automata only with the details", () => {
    const { typed, printed } = courseExample("slr-expressions");
    const { lr, lrDetails } = json(typed, "--lr");
    expect([lr.slr1, lr.lr0.ok, lrDetails]).toEqual([{ ok: true, states: printed.lr0States }, false, undefined]);
    expect(json(typed, "--lr", "--details").lrDetails.slr1.states).toHaveLength(printed.lr0States);
  });

  it("adds the parse of a word", () => {
    const { word, productions } = running.printed.parse;
    expect(json(running.typed, "--parse", word).parse).toMatchObject({ accepted: true, productions });
  });

  it("reads its own output back, precedence included", () => {
    const output = analyze("%left +\nE -> E + E | - E %prec + | id", "--json").stdout;
    expect(JSON.parse(output).grammar.precedence).toEqual([{ associativity: "left", terminals: ["+"] }]);
    expect(analyze(output, "--json").stdout).toBe(output);
  });

  it("reads EBNF only when asked to", () => {
    expect(json("L -> ( a ) * b").first.L).toEqual(["("]);
    expect(json("L -> ( a ) * b", "--ebnf").first.L).toEqual(["a", "b"]);
  });

  it("keeps warnings out of the result", () => {
    const { status, stdout, stderr } = analyze("S -> a\nU -> b", "--json", "--details");
    expect([status, JSON.parse(stdout).useless]).toEqual([0, { unproductive: [], unreachable: ["U"] }]);
    expect(stderr).toMatch(/^warning: standard input, line 2.* U/);
  });
});

describe("analyze", { timeout: 60_000 }, () => {
  it("prints tables from a file in any encoding, in the course's notation", () => {
    const file = grammarFile(Buffer.from(`\ufeff${running.typed}`, "utf16le"));
    const { stdout } = parsedrill(["analyze", file, "--language", "fr", "--end-marker", "#", "--no-epsilon-in-first"]);
    expect(stdout).toMatch(/Annulable +│ Premier +│ Suivant/);
    expect(stdout).toMatch(/A +│ oui +│ \{a\} +│ \{b, #\}/);
    expect(stdout).toContain("La grammaire est LL(1).");
  });

  it("writes a worked solution", async () => {
    const pdf = join(scratchFolder(), "new", "solution.pdf");
    const { stdout } = analyze(running.typed, "--pdf", pdf, "--paper", "Letter", "--k", "2", "--parse", "abb");
    expect(stdout).toBe(`Wrote ${pdf}\n`);
    const read = await readPdf(readFileSync(pdf));
    expect(layoutFaults(read)).toEqual([]);
    expect(read.pages[0].width).toBe(612);
    for (const text of ["(3) A → a A b", "FIRST(D) = {d} ∪ {e}", "The grammar is LL(1).", "FIRST₂", "⇒ a b b"]) {
      expect(read.text).toContain(text);
    }
  });

  it("emits a parser and nothing else", () => {
    expect(analyze(running.typed, "--emit", "pseudo").stdout).toMatch(/^procedure S/);
    expect(analyze(running.typed, "--emit", "java", "--json").status).toBe(2);
    expect(analyze("S -> S a | b", "--emit", "javascript")).toMatchObject({ status: 1, stdout: "" });
  });

  it("does not write the PDF over the grammar", () => {
    const file = grammarFile("S -> a");
    const { status, stderr } = parsedrill(["analyze", file, "--pdf", file]);
    expect([status, readFileSync(file, "utf8")]).toEqual([1, "S -> a"]);
    expect(stderr).toContain("This is the grammar itself.");
  });

  it.each([
    ["a line that is no rule", "-> a", /standard input, line 1/],
    ["JSON that is no grammar", '{ "start": "S" }', /not a grammar/],
    ["too much", "a".repeat(1_100_000), /too large/],
  ])("refuses %s", (_, input, message) => {
    const { status, stdout, stderr } = analyze(input);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(message);
  });

  it("tells a missing file from bad usage", () => {
    expect(parsedrill(["analyze", "absent.txt"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("absent"),
    });
    expect(analyze("S -> a", "--k", "9").status).toBe(2);
  });
});

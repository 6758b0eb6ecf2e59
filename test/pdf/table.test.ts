import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { range } from "../../src/support/collections.js";
import { layoutFaults } from "../support/pdf.js";
import { everyBlock, tableOf, words } from "./documents.js";
import { printed } from "./printed.js";

const itemsOf = (pdf, text) => pdf.pages.flatMap(({ items }) => items.filter((item) => item.text.includes(text)));

describe("a table", { timeout: 60_000 }, () => {
  it("shows verdicts as signs, with the right value beside the wrong one", async () => {
    const pdf = await printed([everyBlock.find(({ type }) => type === "table")]);
    expect(pdf.text).toContain(
      "E ✓ {(, id} E' ◐ {+} ▸ {+, ε} T ✗ {*} ▸ {(, id} T' ○ ▸ {*, ε} F ↪ {(} G ? {{ ▸ ∅ Footer",
    );
    expect(itemsOf(pdf, "{+, ε}")[0].top).toBeCloseTo(itemsOf(pdf, "{+}")[0].top);
  });

  it("is cut in bands that repeat the heading column, each cell under its own head", async () => {
    const head = ["", ...words(30, "column")];
    const pdf = await printed([tableOf(head, [["Row", ...words(30, "cell")]])]);
    expect(layoutFaults(pdf)).toEqual([]);
    const heads = words(30, "column").map((text) => itemsOf(pdf, text)[0]);
    expect(itemsOf(pdf, "Row").length).toBe(new Set(heads.map(({ top }) => top)).size);
    expect(itemsOf(pdf, "Row").length).toBeGreaterThan(2);
    for (const [index, text] of words(30, "cell").entries()) {
      expect(itemsOf(pdf, text).map(({ left }) => left)).toEqual([heads[index].left]);
    }
  });

  it("repeats its head on every page", async () => {
    const rows = words(120).map((word) => [word, "value"]);
    const { pages } = await printed([tableOf(["Step", "Action"], rows)]);
    expect(pages.length).toBeGreaterThan(2);
    for (const { text } of pages) expect(text).toMatch(/^(Title )?Step Action w\d+x/);
  });

  it("goes on over the page with a cell taller than one", async () => {
    const pdf = await printed([tableOf(["State", "Items"], [["I0", words(200).join("\n")]])]);
    expect(layoutFaults(pdf)).toEqual([]);
    expect(pdf.text.match(/w\d+x/g)).toEqual(words(200));
  });

  it("leaves 7.5 mm for each line of handwriting", async () => {
    const rows = ["Above", "Below"].map((name) => [name, ""]);
    const pdf = await printed([tableOf(["", "Set"], rows, { room: { lines: 3, characters: 20 } })]);
    const millimetres = ((itemsOf(pdf, "Below")[0].top - itemsOf(pdf, "Above")[0].top) / 72) * 25.4;
    expect(millimetres).toBeCloseTo(22.5, 1);
  });

  it("never clips, overlaps or loses anything, whatever its cells hold", async () => {
    const text = fc
      .array(fc.tuple(fc.constantFrom(1, 1, 2, 5, 9, 70), fc.constantFrom(" ", " ", "\n")), { maxLength: 4 })
      .map((parts) => parts.map(([length, gap]) => "m".repeat(length) + gap).join(""));
    const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
    const cell = fc.record({
      text,
      expected: optional(text),
      verdict: optional(fc.constant("wrong")),
      highlight: fc.boolean(),
    });
    const tables = fc.integer({ min: 1, max: 12 }).chain((columns) => {
      const row = fc.array(cell, { minLength: columns, maxLength: columns });
      const settings = fc.record({
        headerColumns: fc.integer({ min: 0, max: 2 }),
        align: fc.constantFrom("left", "center"),
        room: optional(fc.record({ lines: fc.integer({ min: 1, max: 12 }), characters: fc.nat(90) })),
      });
      return fc.tuple(fc.array(row, { maxLength: 5 }), settings).map(([rows, { headerColumns, ...rest }]) => {
        // The headings hold another letter, since bands repeat them.
        const headings = range(headerColumns).map((index) => "h".repeat(1 + index * 30));
        const body = rows.map((row) => [...headings, ...row]);
        return tableOf(words(headerColumns + columns), body, { headerColumns, ...rest });
      });
    });
    const count = (text, letter) => text.split(letter).length - 1;
    const check = async (table) => {
      const pdf = await printed([table]);
      const cells = table.rows.flat();
      expect(layoutFaults(pdf)).toEqual([]);
      expect(count(pdf.text, "m")).toBe(count(cells.map(({ text, expected = "" }) => text + expected).join(), "m"));
      expect(count(pdf.text, "✗")).toBe(cells.filter(({ verdict }) => verdict).length);
    };
    await fc.assert(fc.asyncProperty(tables, check), { seed: 20, numRuns: 25 });
  });
});

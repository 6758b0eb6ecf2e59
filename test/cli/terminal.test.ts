import { describe, expect, it } from "vitest";
import { renderText } from "../../src/cli/terminal.js";
import { documentOf, everyBlock, leaf, node, paragraph, tableOf, words } from "../pdf/documents.js";

const lines = (...texts) => texts.map((text) => `${text}\n`).join("");

describe("text for a terminal", () => {
  it("aligns a table, with signs and expected values", () => {
    const rows = [
      ["S", { text: "{a}", verdict: "correct" }],
      ["王", { text: "{b}", verdict: "wrong", expected: "{a, ε}" }],
    ];
    expect(renderText([tableOf(["X", "FIRST"], rows)], 80)).toBe(
      lines("  X  │ FIRST", "  ───┼─────────", "  S  │ ✓ {a}", "  王 │ ✗ {b}", "     │ ▸\u00a0{a, ε}"),
    );
  });

  it("draws a tree", () => {
    const root = node("S", node("A", leaf("a")), node("B"));
    expect(renderText([{ type: "tree", root, epsilon: "ε" }], 80)).toBe(
      lines("  S", "  ├─ A", "  │  └─ a", "  └─ B", "     └─ ε"),
    );
  });

  it.each([30, 47, 80])("fits %i columns and loses no cell", (width) => {
    const wide = tableOf(["", ...words(40, "c")], [["Row", ...words(40)]]);
    const long = tableOf(["A", "B"], [["Row", "m".repeat(200)]]);
    const text = renderText(documentOf([...everyBlock, wide, long]), width);
    expect(text.split("\n").filter((line) => line.length > width)).toEqual([]);
    expect(text.match(/w\d+x/g)).toEqual(words(40));
    expect(renderText([long], width).match(/m/g)).toHaveLength(200);
  });

  it("lets no control character through, wherever it stands", () => {
    const text = "a\u001b[2J\r\u0007\u009b\u202eb";
    const blocks = [
      paragraph(text),
      { type: "heading", level: 1, text, aside: text },
      { type: "list", items: [text] },
      { type: "code", lines: [text] },
      { type: "callout", title: text, lines: [text] },
      { type: "productions", arrow: text, rules: [{ lhs: text, rhs: text }] },
      { type: "tree", root: node(text), epsilon: text },
      tableOf([text], [[{ text, expected: text }]]),
    ];
    const output = renderText(documentOf(blocks, { title: text, fields: [{ label: text, value: text }] }), 80);
    expect(output).toContain("a\ufffd[2J\ufffd\ufffd\ufffd\ufffdb");
    expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  });
});

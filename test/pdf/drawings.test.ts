import { describe, expect, it } from "vitest";
import { range } from "../../src/support/collections.js";
import { layoutFaults } from "../support/pdf.js";
import { automaton, leaf, node, words } from "./documents.js";
import { printed } from "./printed.js";

const printedTree = (root) => printed([{ type: "tree", root, epsilon: "ε" }]);
const find = ({ pages }, wanted) => pages[0].items.find(({ text }) => text === wanted);

describe("a tree", { timeout: 60_000 }, () => {
  it("has its leaves in order under their parents, and ε under a node with no child", async () => {
    const pdf = await printedTree(node("S", node("Long_name", leaf("a")), node("B"), leaf("c")));
    const [root, a, epsilon, c, b] = ["S", "a", "ε", "c", "B"].map((text) => find(pdf, text));
    expect(a.right < epsilon.left && epsilon.right < c.left).toBe(true);
    expect(root.bottom < b.top && b.bottom < epsilon.top).toBe(true);
    expect(epsilon.left + epsilon.right).toBeCloseTo(b.left + b.right, 1);
  });

  it("stands beside the tree that follows it, when both fit", async () => {
    const pdf = await printed(["A", "B"].map((root) => ({ type: "tree", root: node(root), epsilon: "ε" })));
    expect(find(pdf, "A").top).toBe(find(pdf, "B").top);
    expect(layoutFaults(pdf)).toEqual([]);
  });

  it("is made smaller when it is too wide", async () => {
    const pdf = await printedTree(node("S", ...words(20).map(leaf)));
    expect(layoutFaults(pdf)).toEqual([]);
    expect(find(pdf, "S").size).toBeLessThan(9);
    expect(pdf.text).toContain(words(20).join(" "));
  });

  it("becomes an outline when it would be too small to read", async () => {
    const pdf = await printedTree(words(120).reduceRight((rest, word) => node("L", leaf(word), rest), node("L")));
    expect(layoutFaults(pdf)).toEqual([]);
    expect(pdf.text.match(/w\d+x/g)).toEqual(words(120));
    expect(pdf.text).toContain("├─ w0x");
    expect(pdf.text).toContain("(120) w119x");
  });
});

describe("an automaton", { timeout: 60_000 }, () => {
  it("is drawn with every item and every label", async () => {
    const pdf = await printed([automaton]);
    const texts = pdf.pages[0].items.map(({ text }) => text);
    const expected = [
      ...automaton.nodes.flatMap(({ title, lines }) => [title, ...lines]),
      ...automaton.edges.map(({ label }) => label),
    ];
    expect(texts.slice(1, -2).sort()).toEqual(expected.sort());
    expect(layoutFaults(pdf)).toEqual([]);
  });

  it("joins the labels of parallel edges, and takes symbols that mean something to Graphviz", async () => {
    const nodes = ['"', "}"].map((id) => ({ id, title: `<${id}>`, lines: [] }));
    const edges = ["\\N", "->"].map((label) => ({ from: '"', to: "}", label }));
    expect((await printed([{ type: "graph", nodes, edges }])).text).toContain('<"> <}> \\N, ->');
  });

  it.each([24, 80])("becomes a table when its %i states would not be legible", async (count) => {
    const nodes = range(count).map((index) => ({
      id: `${index}`,
      title: `I${index}`,
      lines: words(3, `item${index}`),
    }));
    const edges = range(count - 1).map((index) => ({ from: `${index}`, to: `${index + 1}`, label: "a" }));
    const pdf = await printed([{ type: "graph", nodes, edges }]);
    expect(layoutFaults(pdf)).toEqual([]);
    for (const index of range(count - 1, 1)) expect(pdf.text).toContain(`a ↦ I${index}`);
  });
});

describe("a chart", { timeout: 60_000 }, () => {
  it("thins out labels that would touch", async () => {
    const bins = range(100).map((index) => ({ label: `${index}–${index + 1}`, count: index * 30 }));
    const pdf = await printed([{ type: "histogram", xLabel: "Mark", yLabel: "Students", bins }]);
    expect(layoutFaults(pdf)).toEqual([]);
    expect(pdf.text).toContain("0–1");
    expect(pdf.text).toContain("3000");
  });

  it("writes its scale with the language's decimal mark", async () => {
    const chart = { type: "scatter", xLabel: "x", yLabel: "y", yMax: 1, points: [{ x: 7, y: 0.5 }] };
    expect((await printed([chart], { language: "fr" })).text).toContain("0 0,2 0,4 0,6 0,8 1 6 7 8");
  });
});

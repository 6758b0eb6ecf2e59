import { expect, test } from "vitest";
import { courseExample, courseExamples, grammarOf } from "../../support/grammars.js";
import { expectSound, feedbackText, keyOf, marksOf, sheetOf } from "../../support/questions.js";

const KIND = "left-recursive";
const ALL = grammarOf("S -> A a | b; A -> A c | S d | B; B -> N B x | y B | z; N -> n | ε");
const sheetOn = (grammar, settings) => sheetOf(grammar, [{ kind: KIND, points: 1 }], settings);
const mark = (answer, grammar = ALL) => marksOf(sheetOn(grammar), { [KIND]: answer })[KIND];

test.each(courseExamples.filter(({ printed }) => printed.leftRecursion))("finds the kinds of $name", (example) => {
  const kinds = Object.values(keyOf(sheetOn(example.grammar))[KIND]).flat();
  expect(new Set(kinds.filter((kind) => kind !== "none"))).toEqual(new Set(example.printed.leftRecursion));
});

test("reads kinds in either language, and rows with none may stay empty", () => {
  expect(mark({ S: "Indirecte", A: "directe et indirecte", B: ["cachée"], N: [] }).score).toBe(1);
  expect(mark({ S: ["indirect"], A: "indirect, direct", B: "hidden" }).score).toBe(1);
  for (const language of ["en", "fr"]) expectSound(sheetOn(ALL, { language }));
});

test("none everywhere earns nothing, unless it is so", () => {
  expect(mark({ S: "none", A: "none", B: "none", N: "none" }).score).toBe(0);
  expect(mark({ S: "none", A: false }, courseExample("factored-yet-not-ll1").grammar).score).toBe(1);
});

test("the wrong kind earns half of its row, and is shown a derivation", () => {
  const answer = { S: "indirect", A: "direct, indirect", B: "indirect" };
  expect(mark(answer).score).toBeCloseTo(2.5 / 3);
  expect(feedbackText(sheetOn(ALL), { [KIND]: answer })).toContain("N can derive ε: B ⇒ N B x ⇒* B x");
});

test("where courses draw the line differently, both ways are right", () => {
  const grammar = grammarOf("S -> N A a | b; A -> S c; N -> n | ε");
  expect(mark({ S: "hidden", A: "hidden" }, grammar).score).toBe(1);
  expect(mark({ S: "hidden, indirect", A: "hidden, indirect" }, grammar).score).toBe(1);
  expect(mark({ S: "hidden", A: "indirect" }, grammar).score).toBe(1);
});

test.each([
  ["left-recursion-direct-only", { S: "none", A: "direct", B: "none", N: "none" }],
  ["left-recursion-misses-hidden", { S: "indirect", A: "direct, indirect", B: "none", N: "none" }],
])("names %s", (mistake, answer) => {
  expect(mark(answer).diagnoses).toEqual([[mistake]]);
});

test("names any-recursion-is-left only where there is no left recursion", () => {
  const grammar = grammarOf("S -> S a | A; A -> b A | c");
  expect(mark({ S: "direct", A: "direct" }, grammar).diagnoses).toEqual([["any-recursion-is-left"]]);
  expect(mark({ S: "indirect", A: "direct, indirect", B: "direct, hidden", N: "none" }).diagnoses).toEqual([]);
  expect(mark({ S: "direct, indirect", Y: "indirect" }, grammarOf("S -> a | Y S b; Y -> S | c")).diagnoses).toEqual([]);
});

import { expect, test } from "vitest";
import { grammarOf } from "../support/grammars.js";
import { feedbackText, keyOf, marksOf, sheetOf } from "../support/questions.js";

/** The key of one question with some rows replaced, and what is named for it. */
function named(grammar, kind, rows) {
  const sheet = sheetOf(grammarOf(grammar), [kind]);
  const answer = kind === "nullable" ? rows : { ...keyOf(sheet)[kind], ...rows };
  return marksOf(sheet, { [kind]: answer })[kind].diagnoses;
}

// Each wrong answer is worked by hand from the wrong rule.
test.each([
  ["nullable-direct-only", "S -> c B; A -> a | ε; B -> A A", "nullable", ["A"]],
  ["single-pass", "S -> A; A -> B | a; B -> b", "first", { S: [], A: ["a"] }],
  ["first-stops-at-nullable", "S -> A b; A -> a | ε", "first", { S: ["a"] }],
  ["first-epsilon-leaks", "S -> A b; A -> a | ε", "first", { S: ["a", "b", "ε"] }],
  ["follow-no-end-marker", "S -> a A | c S c; A -> b", "follow", { S: ["c"], A: ["c"] }],
  ["follow-contains-epsilon", "S -> A B; A -> a; B -> b | ε", "follow", { A: ["b", "$", "ε"] }],
  ["follow-contains-epsilon", "S -> A B c; A -> a; B -> b | ε", "follow", { A: ["b", "c", "ε"] }],
  ["follow-no-inheritance", "S -> a A; A -> b", "follow", { A: [] }],
  ["follow-inherits-only-when-last", "S -> A B; A -> a; B -> b | ε", "follow", { A: ["b"] }],
  ["follow-stops-at-nullable", "S -> A B c; A -> a; B -> b | ε", "follow", { A: ["b"] }],
  ["follow-of-neighbour", "S -> A B | B c; A -> a; B -> b | ε", "follow", { A: ["b", "c", "$"] }],
  ["follow-first-occurrence-only", "S -> A b A c; A -> a", "follow", { A: ["b"] }],
  ["table-literal-epsilon-only", "S -> A; A -> a | ε", "table", { S: { a: 1 } }],
  ["table-epsilon-column", "S -> a S | ε", "table", { S: { a: 1, ε: 2 } }],
  ["table-epsilon-column", "S -> a S | ε", "table", { S: { a: 1, $: 2, eps: 2 } }],
])("%s is named on %s", (id, grammar, kind, rows) => expect(named(grammar, kind, rows)).toContainEqual([id]));

test("two mistakes are named together", () => {
  const found = named("S -> A B c; A -> a; B -> b | ε", "follow", { S: [], A: ["b"] });
  expect(found).toEqual([["follow-no-end-marker", "follow-stops-at-nullable"]]);
});

test("a slip that no rule reproduces is given no name", () => {
  expect(named("S -> A B c; A -> a; B -> b | ε", "follow", { A: ["c"] })).toEqual([]);
});

test("where several mistakes fit equally, the feedback says so", () => {
  const sheet = sheetOf(grammarOf("S -> A; A -> a | ε"), ["nullable"]);
  expect(marksOf(sheet, { nullable: ["A"] }).nullable.diagnoses).toEqual([["nullable-direct-only"], ["single-pass"]]);
  expect(feedbackText(sheet, { nullable: ["A"] })).toContain("Several mistakes fit your answer equally well");
});

test("a mistake is named where it was made, and leads the feedback", () => {
  const sheet = sheetOf(grammarOf("S -> D B; D -> d; B -> A b; A -> a | ε"), ["first", "follow"]);
  const key = keyOf(sheet);
  const answers = { first: { ...key.first, B: ["a"] }, follow: { ...key.follow, D: ["a"] } };
  const marks = marksOf(sheet, answers);
  expect([marks.first.diagnoses, marks.follow.diagnoses]).toEqual([[["first-stops-at-nullable"]], []]);
  expect(feedbackText(sheet, answers)).toMatch(/What to look at first\nQuestion 1\. .*FIRST stops at the first symbol/);
});

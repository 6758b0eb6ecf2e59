import { expect, test } from "vitest";
import { grammarOf } from "../support/grammars.js";
import { feedbackText, marksOf, sheetOf, verdictsOf } from "../support/questions.js";

const grammar = grammarOf("S -> A B c; A -> a | ε; B -> b | d | ε");
const QUESTIONS = ["nullable", "first", "follow", "table", "is-ll1"];
const sheet = sheetOf(grammar, QUESTIONS);

// Worked by hand: d is left out of FIRST(B), and FOLLOW and the table are built on that.
const slipped = {
  nullable: ["A", "B"],
  first: { S: ["a", "b", "c", "d"], A: ["a", "ε"], B: ["b", "ε"] },
  follow: { S: ["$"], A: ["b", "c"], B: ["c"] },
  table: { S: { a: 1, b: 1, c: 1 }, A: { a: 2, b: 3, c: 3 }, B: { b: 4, d: 5, c: 6 } },
  "is-ll1": true,
};
const scores = (marks) => QUESTIONS.map((id) => Number(marks[id].score.toFixed(3)));

test("one slip is charged once, and the feedback says where follow-through applied", () => {
  const marks = marksOf(sheet, slipped);
  expect(scores(marks)).toEqual([1, 1.778, 3, 4, 1]);
  expect(verdictsOf(marks.follow).A).toBe("follow-through");
  expect(verdictsOf(marks.table)).toMatchObject({ "S,d": "follow-through", "A,d": "follow-through", "B,d": "correct" });
  expect(feedbackText(sheet, slipped)).toContain("is right given your own answer to question 2, and earns full marks");
});

test("the order of the questions on the sheet does not matter", () => {
  expect(scores(marksOf(sheetOf(grammar, QUESTIONS.toReversed()), slipped))).toEqual([1, 1.778, 3, 4, 1]);
});

test("the rate never lowers a cell's own credit", () => {
  const at = (followThrough) =>
    marksOf(sheetOf(grammar, QUESTIONS, { scoring: { partial: true, followThrough } }), slipped);
  expect(scores(at(0.5)).slice(2, 4)).toEqual([2.667, 3.636]);
  expect(scores(at(0)).slice(2, 4)).toEqual([2.667, 3.273]);
});

test("without partial credit a cell is all or nothing", () => {
  const marks = marksOf(sheetOf(grammar, QUESTIONS, { scoring: { partial: false, followThrough: 1 } }), slipped);
  expect(scores(marks)).toEqual([1, 1.333, 3, 4, 1]);
});

test("trivial earlier answers buy nothing", () => {
  const empty = { S: [], A: [], B: [] };
  const marks = marksOf(sheet, { nullable: [], first: empty, follow: { ...empty, S: ["$"] }, table: { A: { a: 2 } } });
  expect(QUESTIONS.flatMap((id) => Object.values(verdictsOf(marks[id])))).not.toContain("follow-through");
});

test("each earlier question that is needed must earn half", () => {
  const followed = (answers, notation) => {
    const marks = marksOf(sheetOf(grammar, QUESTIONS, { notation }), { ...slipped, ...answers });
    return QUESTIONS.filter((id) => Object.values(verdictsOf(marks[id])).includes("follow-through"));
  };
  expect(followed({})).toEqual(["follow", "table"]);
  for (const first of [null, { S: [], A: [], B: [] }]) expect(followed({ first })).toEqual([]);
  expect(followed({ follow: null })).toEqual([]);
  expect(followed({ nullable: ["S"] })).toEqual(["follow", "table"]);
  expect(followed({ nullable: ["S"] }, { epsilonInFirst: false })).toEqual([]);
});

test("an empty table earns nothing, whatever came before", () => {
  expect(marksOf(sheet, { ...slipped, table: {} }).table.score).toBe(0);
});

test("a missing ε is followed from FIRST even when the nullable set is right", () => {
  const first = { ...slipped.first, B: ["b", "d"] };
  const marks = marksOf(sheet, { nullable: ["A", "B"], first, follow: { S: ["$"], A: ["b", "d"], B: ["c"] } });
  expect(verdictsOf(marks.follow).A).toBe("follow-through");
});

test("a verdict follows the student's own table, and not the sets behind it", () => {
  const clashing = { ...slipped, follow: { ...slipped.follow, A: ["a", "b", "c"] }, "is-ll1": false };
  const table = { ...slipped.table, A: { a: [2, 3], b: 3, c: 3 } };
  expect(verdictsOf(marksOf(sheet, { ...clashing, table })["is-ll1"])).toEqual({ "": "follow-through" });
  expect(verdictsOf(marksOf(sheet, clashing)["is-ll1"])).toEqual({ "": "wrong" });
  expect(verdictsOf(marksOf(sheet, { ...clashing, table: { A: { a: [2, 3] } } })["is-ll1"])).toEqual({ "": "wrong" });
});

test("a row of the table may follow FIRST of its own nonterminal", () => {
  const first = { S: ["a", "b"], A: ["a", "ε"], B: ["b", "d", "ε"] };
  const table = { S: { a: 1, b: 1 }, A: { a: 2, b: 3, c: 3, d: 3 }, B: { b: 4, d: 5, c: 6 } };
  const follow = { S: ["$"], A: ["b", "c", "d"], B: ["c"] };
  const marked = (S, row) => marksOf(sheet, { follow, first: { ...first, S }, table: { ...table, S: row } }).table;
  expect(verdictsOf(marked(["a", "b"], table.S))).toMatchObject({ "S,c": "follow-through", "S,d": "follow-through" });
  expect(verdictsOf(marked(["a", "b", "c"], table.S))).toMatchObject({ "S,c": "wrong", "S,d": "follow-through" });
  expect(marked(["a", "b", "c", "d", "$"], { a: 1, b: 1, c: 1, d: 1, $: 1 }).score).toBe(4);
});

import { expect, test } from "vitest";
import { analysisK } from "../../../src/analysis/ll/analysis-k.js";
import { firstKRounds, followKRounds } from "../../../src/analysis/ll/rounds-k.js";
import { courseExample, courseExamples, forAll, grammarOf, reducedGrammars } from "../../support/grammars.js";
import { feedbackText, keyOf, marksOf, sheetOf } from "../../support/questions.js";
import { isStep } from "../../support/words.js";
import { asked, expectSoundOn } from "../words/asked.js";

const { grammar, printed } = courseExample("ll2-only");
const questions = (k) => ["first", "follow", "table"].map((kind) => ({ kind, k, points: 1 }));
const sheet = sheetOf(grammar, questions(2));
const scores = (marks) => Object.values(marks).map(({ score }) => score);
const contexts = grammarOf("S -> a A a a | b A b a; A -> b | ε");

test("the course's LL(2) sets and table earn full marks, and ε follows the notation", () => {
  const answers = { first: printed.first2, follow: printed.follow2, table: printed.table2 };
  answers.follow = { ...answers.follow, B: "{aa, $$}" };
  const course = sheetOf(grammar, questions(2), { notation: { epsilonInFirst: false } });
  expect(scores(marksOf(course, answers))).toEqual([1, 1, 1]);
  expect(scores(marksOf(course, keyOf(sheet)))).toEqual([1, 1, 1]);
  expect(marksOf(sheet, answers).first.score).toBe(0.75);
});

test.each([...questions(2), ...questions(3), { kind: "smallest-k" }, { kind: "smallest-k", strong: true, max: 4 }])(
  "%j is sound on the course examples",
  (question) => {
    const grammars = [...courseExamples.map((example) => example.grammar), grammarOf("L -> id , L | id | { L } | ε")];
    expect(expectSoundOn(grammars, question)).toBeGreaterThan(20);
  },
);

test("every missing word has a derivation that replays, and the rounds end at the sets", () => {
  forAll(
    reducedGrammars,
    (drawn) => {
      const nothing = { S: [], A: [], B: [], C: [] };
      const { first, follow } = marksOf(sheetOf(drawn, questions(2).slice(0, 2)), { first: nothing, follow: nothing });
      for (const { key, values } of [...first.cells, ...follow.cells].flatMap((cell) => cell.details().reasons)) {
        const forms = values.derivation.split(" ⇒ ").map((form) => (form === "ε" ? [] : form.split(" ")));
        expect(forms.slice(1).every((form, at) => isStep(drawn, forms[at], form))).toBe(true);
        const [from, to, word] = [forms[0].join(""), forms.at(-1).join(""), values.word.replace(/[ ε]/g, "")];
        if (key === "llk.follow-missing") expect([from, to.includes(values.symbol + word)]).toEqual(["S$", true]);
        else expect([from, to.slice(0, 2)]).toEqual([values.symbol, word]);
      }
      const analysis = analysisK(drawn, 2);
      expect(firstKRounds(analysis.afresh()).at(-1)).toEqual(analysis.sets.first);
      expect(followKRounds(analysis.afresh(), analysis.sets.first).at(-1)).toEqual(analysis.sets.follow);
    },
    100,
  );
});

test("extra words and table entries get true reasons", () => {
  const text = feedbackText(sheet, {
    first: { A: ["a b", "ε", "a", "b b", "a b b", "B"], B: ["a a", "a b", "b", "ε"] },
    follow: { A: ["a a", "$", "a", "b $"] },
    table: { A: { "a a": 1, "a b": 1, $: 2 }, B: { "a a": 3, "b $": 4 } },
  });
  for (const reason of [
    "“a” is not a whole word derived from A",
    "No word derived from A starts with “b b”.",
    "“a b b” has more than 2 terminals",
    "B does not derive ε.",
    "“a” is too short",
    "does “b $” come right after A",
    "A → a b B does not belong under “a a”: FIRST₂(a b B) ⊕₂ FOLLOW₂(A) = {a b}.",
    "B → A a a belongs under “a b”, which is in FIRST₂(A a a).",
    "B → b belongs under “b a”: “b” is in FIRST₂(b), and “a a” from FOLLOW₂(B) completes it.",
  ])
    expect(text).toContain(reason);
});

test("one slip in FOLLOW is charged once", () => {
  const key = keyOf(sheet);
  const table = { ...key.table, B: { "a a": 3, "a b": 3, "b a": 4 } };
  expect(scores(marksOf(sheet, { ...key, follow: { ...key.follow, B: ["a a"] }, table }))).toEqual([1, 0.75, 1]);
  expect(marksOf(sheet, { ...key, table }).table.score).toBeCloseTo(6 / 7);
});

const short = grammarOf("S -> A B d; A -> b; B -> c | c c");
const nested = grammarOf("S -> T e e; T -> A c | B d; A -> b; B -> c");

test.each([
  ["first-k-not-completed", short, "first", { S: ["b"], A: ["b"], B: ["c", "c c"] }],
  ["first-k-drops-short-words", nested, "first", { S: ["b c", "c d"], T: ["b c", "c d"], A: [], B: [] }],
  ["follow-k-not-completed", nested, "follow", { S: ["$"], T: ["e e"], A: ["c"], B: ["d"] }],
  ["follow-k-not-completed", nested, "follow", { S: ["$"], T: ["e e"], A: ["c $"], B: ["d $"] }],
  ["table-k-not-completed", short, "table", { S: { "b c": 1 }, A: { "b $": 2 }, B: { "c $": 3, "c c": 4 } }],
])("%s is named", (id, chosen, kind, answer) => {
  expect(asked(chosen, { kind, k: 2 }).named(answer)).toEqual([id]);
});

test("the table lists every lookahead when they are few, and hides the filled ones among others when not", () => {
  const shapeOf = (chosen) => {
    const { kind, problem } = asked(chosen, { kind: "table", k: 2 }).mark(null);
    const { columns, transposed } = kind.shape(problem);
    return { columns: columns.map(({ key }) => key), transposed };
  };
  expect(shapeOf(grammar)).toEqual({ columns: ["a a", "a b", "a $", "b a", "b b", "b $", "$"], transposed: false });
  const statements = courseExample("statements").grammar;
  const filled = analysisK(statements, 2).columns;
  const { columns, transposed } = shapeOf(statements);
  expect(transposed).toBe(true);
  expect(columns).toEqual(expect.arrayContaining(filled));
  expect(columns.length / filled.length).toBeGreaterThanOrEqual(1.5);
  expect(columns.length).toBeLessThanOrEqual(24);
  expect(shapeOf(structuredClone(statements)).columns).toEqual(columns);
});

test("a question that is too large, or has no agreed answer, is refused", () => {
  const letters = grammarOf(`S -> ${[..."abcdef"].map((letter) => `${letter} S`).join(" | ")} | ε`);
  expect(() => asked(letters, { kind: "table", k: 3 })).toThrow(/needs 259 lookaheads/);
  expect(() => asked(grammarOf("S -> a | B; B -> b B"), { kind: "first", k: 2 })).toThrow(/B derives no word/);
});

test.each([
  ["running-example", 1],
  ["ll2-only", 2],
  ["ll2-declarations", 2],
  ["not-factored", 2],
  ["left-recursive", "none"],
  ["factored-yet-not-ll1", "none"],
])("the smallest k of %s is %s", (name, k) => {
  expect(asked(courseExample(name).grammar, { kind: "smallest-k" }).key()).toBe(k);
});

test("smallest-k tells LL(k) from strong LL(k), and says which it means", () => {
  const [plain, strong] = [false, true].map((flag) => asked(contexts, { kind: "smallest-k", strong: flag }));
  expect([1, "k = 2", "LL(3)", "aucun"].map(plain.score)).toEqual([0, 1, 0, 0]);
  expect([1, 2, "3", "none"].map(strong.score)).toEqual([0, 0, 1, 0]);
  expect(plain.named(3)).toEqual(["confuses-ll-and-strong-ll"]);
  expect(plain.reasons(3)).toContain("LL(2) without being strong LL(2)");
  expect(strong.reasons(2)).toBe("In the strong LL(2) table, the cell of A for “b a” holds A → b and A → ε.");
  expect(feedbackText(strong.sheet, { q: 2 })).toContain("for which the grammar is strong LL(k)?");
  const deep = asked(grammarOf("S -> x A c; A -> a b | a b c d"), { kind: "smallest-k", max: 4 });
  expect(deep.key()).toBe(4);
  expect(deep.reasons(3)).toContain(
    "when “A c $” is left to derive, both A → a b and A → a b c d can give the lookahead “a b c”",
  );
});

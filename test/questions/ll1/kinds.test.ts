import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { courseExample, courseExamples, forAll, grammarOf, reducedGrammars } from "../../support/grammars.js";
import { expectSound, feedbackText, keyOf, marksOf, sheetOf, verdictsOf } from "../../support/questions.js";

const KINDS = ["nullable", "first", "first-of", "follow", "fixed-point", "predict", "table", "is-ll1", "conflicts"];
const running = courseExample("running-example");

test("the key earns full marks under every notation", () => {
  const notations = fc.record({
    endMarker: fc.constantFrom("$", "#"),
    epsilonInFirst: fc.boolean(),
    arrow: fc.constantFrom("→", "::="),
    epsilon: fc.constantFrom("ε", "e", "&"),
    tableRows: fc.constantFrom("nonterminals", "terminals"),
    tableCells: fc.constantFrom("productions", "numbers"),
    errorCell: fc.constantFrom("", "erreur"),
  });
  const questions = [...KINDS, { kind: "fixed-point", id: "rounds", of: "follow" }];
  const check = ([grammar, notation, language]) => expectSound(sheetOf(grammar, questions, { notation, language }));
  forAll(fc.tuple(reducedGrammars, notations, fc.constantFrom("en", "fr")), check, 60);
}, 60_000);

describe("what a course prints earns full marks", () => {
  for (const { name, grammar, printed } of courseExamples) {
    const answers = {
      nullable: printed.nullable,
      table: printed.table,
      "is-ll1": printed.ll1,
      "fixed-point": printed.firstRounds,
    };
    const asked = Object.keys(answers).filter((kind) => answers[kind] !== undefined);
    if (asked.length === 0) continue;
    test(name, () => {
      const marks = marksOf(sheetOf(grammar, asked), answers);
      expect(asked.map((kind) => marks[kind].score)).toEqual(asked.map((kind) => marks[kind].question.points));
    });
  }
});

test("the key's rounds are those of the course", () => {
  const { grammar, printed } = courseExample("first-by-iteration");
  expect(keyOf(sheetOf(grammar, ["fixed-point"]))["fixed-point"]).toEqual(printed.firstRounds);
});

describe("sets", () => {
  test("a cell earns its right members less its wrong ones, over those expected", () => {
    const first = { S: ["a", "b", "d", "e"], A: ["a", "b", "ε"], B: ["a", "d", "b"], D: { d: true } };
    const { cells } = marksOf(sheetOf(running.grammar, ["first"]), { first }).first;
    expect(cells.map(({ verdict, credit }) => [verdict, credit])).toEqual([
      ["partial", 0.8],
      ["partial", 0.5],
      ["wrong", 0],
      ["unreadable", 0],
    ]);
  });

  test("an empty set must be answered as empty", () => {
    const sheet = sheetOf(grammarOf("S -> a S | b"), ["nullable"]);
    const verdicts = [[], "∅", null, ["S"]].map((nullable) => marksOf(sheet, { nullable }).nullable.cells[0].verdict);
    expect(verdicts).toEqual(["correct", "correct", "blank", "wrong"]);
  });

  test("in a course that keeps ε out of FIRST, writing it where it would belong costs nothing", () => {
    const sheet = sheetOf(running.grammar, ["first"], { notation: { epsilonInFirst: false } });
    const first = { ...running.printed.first, A: ["a", "ε"], D: ["d", "e", "ε"] };
    expect(verdictsOf(marksOf(sheet, { first }).first)).toEqual({
      S: "correct",
      A: "correct",
      B: "correct",
      D: "partial",
    });
  });

  test("predict sets may be keyed by the production written out", () => {
    const predict = { "S -> a S": "a", "(2)": "{$}" };
    expect(marksOf(sheetOf(grammarOf("S -> a S | ε"), ["predict"]), { predict }).predict.score).toBe(2);
  });

  test("FIRST of the teacher's strings", () => {
    const sheet = sheetOf(running.grammar, [{ kind: "first-of", strings: ["AB", "A D a", "b B"] }]);
    expect(keyOf(sheet)["first-of"]).toEqual({ "A B": ["a", "b", "ε"], "A D a": ["a", "d", "e"], "b B": ["b"] });
    expect(() => sheetOf(running.grammar, [{ kind: "first-of", strings: ["A Z"] }])).toThrow(/holds Z/);
  });
});

describe("the table", () => {
  const sheet = sheetOf(running.grammar, [{ kind: "table", points: 12 }]);
  const { table } = running.printed;
  const score = (answer) => marksOf(sheet, { table: answer }).table.score;

  test("is marked over the cells filled in the key or in the answer", () => {
    expect(score({})).toBe(0);
    expect(score({ ...table, D: {} })).toBeCloseTo(10);
    expect(score({ ...table, D: { ...table.D, a: 7, b: null, $: "erreur" } })).toBeCloseTo((12 * 12) / 13);
    expect(score({ ...table, D: { ...table.D, ε: 7 } })).toBeCloseTo((12 * 12) / 13);
  });

  test("loses one cell for a cell that cannot be read, and says why", () => {
    const answer = { ...table, D: { d: "D -> x", e: 8 } };
    expect(score(answer)).toBeCloseTo(11);
    expect(feedbackText(sheet, { table: answer })).toContain("“D -> x” is not one of the numbered productions.");
  });

  test("may be keyed by terminal first", () => {
    const byTerminal = {};
    for (const [row, cells] of Object.entries(table))
      for (const [column, cell] of Object.entries(cells)) byTerminal[column] = { ...byTerminal[column], [row]: cell };
    expect(score(byTerminal)).toBe(12);
  });
});

describe("conflicts", () => {
  const sheet = sheetOf(courseExample("nullable-clash").grammar, ["conflicts"]);
  const line = (kind, terminal = "b") => ({ nonterminal: "T", terminal, kind });

  test.each([
    [[line("first-follow")], 2],
    [["T, b, Premier/Suivant"], 2],
    [[line("first-first")], 1],
    [[line(null)], 1],
    [[line("first-follow"), line("first-first"), line("two-nullable")], 1],
    [[line("first-follow"), line("first-follow"), line("first-first", "a")], 1],
    [[], 0],
  ])("%j earns %d", (conflicts, score) => expect(marksOf(sheet, { conflicts }).conflicts.score).toBeCloseTo(score));
});

describe("the rounds", () => {
  const { grammar, printed } = courseExample("first-by-iteration");
  const [empty, one, two] = printed.firstRounds;
  const score = (rounds) => marksOf(sheetOf(grammar, ["fixed-point"]), { "fixed-point": rounds })["fixed-point"].score;

  test("may leave out round 0 and the last, repeated one", () => {
    expect([score([one, two]), score([empty, one, two]), score([null, one, two, two, null])]).toEqual([3, 3, 3]);
  });

  test("earn nothing for round 0 or for padding", () => {
    expect([score([empty]), score([two, two]), score([two, two, two, two, two])]).toEqual([0, 1.5 + 0.5, 1.5 + 0.5]);
  });
});

test("feedback gives a witness for what is missing and a reason for what is extra", () => {
  const sheet = sheetOf(running.grammar, ["follow", "table"]);
  const { follow } = keyOf(sheet);
  const table = { ...running.printed.table, B: { b: 5, a: 6 } };
  const text = feedbackText(sheet, { follow: { ...follow, A: ["a", "$"] }, table });
  expect(text).toContain("b follows A: S ⇒ A B ⇒ ");
  expect(text).toContain("a never comes right after A: FOLLOW(A) = (FIRST(B) − {ε}) ∪ FOLLOW(S) ∪ {b}");
  expect(text).toContain("B → ε is chosen on $, which is in FOLLOW(B): S ⇒ A B.");
  expect(text).toContain("B → ε is not chosen on a, which is not in FOLLOW(B) = {$}.");
});

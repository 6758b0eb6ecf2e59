import { describe, expect, test } from "vitest";
import { grammarOf } from "../../support/grammars.js";
import { ASSIGNMENTS, EXPRESSIONS, faultsOf, OPERATORS, renumbered } from "../../support/lr.js";
import { keyOf, marksOf, sheetOf, verdictsOf } from "../../support/questions.js";

const NESTED = grammarOf("S -> a A b | c; A -> B S | ε; B -> d | e B");
const otherThanCorrect = (marked) => Object.entries(verdictsOf(marked)).filter(([, verdict]) => verdict !== "correct");

describe("follow-through", () => {
  const sheet = sheetOf(EXPRESSIONS, [
    "follow",
    { kind: "lr-automaton", method: "lr0" },
    { kind: "lr-table", method: "slr1" },
    "lr-conflicts",
    "lr-class",
    { kind: "lr-trace", word: "ident * ident" },
  ]);

  test("a table that follows a wrong FOLLOW set is charged once", () => {
    const answers = keyOf(sheet);
    answers.follow.E = ["$", "+"];
    delete answers["lr-table"][2][")"];
    delete answers["lr-table"][9][")"];
    expect(otherThanCorrect(marksOf(sheet, answers)["lr-table"])).toEqual([
      ["2,)", "follow-through"],
      ["9,)", "follow-through"],
    ]);
    expect(faultsOf(marksOf(sheet, { ...answers, follow: null })["lr-table"])).toEqual(["2,)", "9,)"]);
  });

  test("so is one that follows an automaton without a state, in any numbering", () => {
    const key = keyOf(sheet);
    delete key["lr-automaton"][11];
    key["lr-automaton"][8].transitions = ["+ → 6"];
    delete key["lr-table"][11];
    delete key["lr-table"][8][")"];
    const [automaton, table] = ["lr-automaton", "lr-table"].map((id) =>
      renumbered(key[id], (state) => `${40 - state}`),
    );
    const marks = marksOf(sheet, { "lr-automaton": automaton, "lr-table": table });
    expect(faultsOf(marks["lr-automaton"])).toEqual(["32,transitions", "missing state,11"]);
    expect(marks["lr-table"].score).toBe(6);
  });

  test("a state left blank in the automaton buys nothing in the table", () => {
    const answers = keyOf(sheet);
    for (const id of ["lr-automaton", "lr-table"]) delete answers[id][7];
    answers["lr-automaton"][8].transitions = null;
    delete answers["lr-table"][8][")"];
    expect(faultsOf(marksOf(sheet, answers)["lr-table"])).toEqual(["8,)", "missing state,7"]);
  });

  test("conflicts, classes and the trace follow the student's own table", () => {
    const answers = keyOf(sheet);
    answers["lr-table"][9]["*"] = ["s7", "r2"];
    answers["lr-conflicts"] = [{ state: 9, terminals: "*", kind: "shift-reduce", productions: 2 }];
    answers["lr-class"].slr1 = false;
    delete answers["lr-table"][10].$;
    answers["lr-trace"] = answers["lr-trace"].slice(0, 7);
    answers["lr-trace"][6].action = "error";
    const marks = marksOf(sheet, answers);
    expect(["lr-conflicts", "lr-class", "lr-trace"].map((id) => marks[id].score)).toEqual([2, 2, 4]);
    const alone = marksOf(sheet, { ...answers, "lr-table": null });
    expect(["lr-conflicts", "lr-class", "lr-trace"].map((id) => faultsOf(alone[id]))).toEqual([
      ["0"],
      ["slr1"],
      ["6", "end"],
    ]);
  });

  test("a table that loops does not stop the marking of the trace", () => {
    const answers = keyOf(sheet);
    answers["lr-table"][0].T = "3";
    answers["lr-trace"][3].action = "r5";
    expect(faultsOf(marksOf(sheet, answers)["lr-trace"])).toEqual(["3"]);
  });
});

describe("diagnosis", () => {
  test.each([
    ["closure-incomplete", NESTED, { kind: "closure", items: ["S -> a . A b"] }],
    ["closure-incomplete", EXPRESSIONS, { kind: "lr-automaton" }],
    ["closure-incomplete/first-production-only", EXPRESSIONS, { kind: "lr-automaton" }],
    ["closure-no-epsilon-item", NESTED, { kind: "lr-automaton" }],
    ["closure-no-epsilon-item", NESTED, { kind: "lr-table" }],
    ["goto-not-closed", NESTED, { kind: "closure", items: ["S -> a . A b"] }],
    ["lookahead-from-follow", ASSIGNMENTS, { kind: "lr-automaton", method: "lr1" }],
    ["lookahead-from-follow/in-table", ASSIGNMENTS, { kind: "lr-table", method: "lr1" }],
    ["lookahead-copied", ASSIGNMENTS, { kind: "lr-automaton", method: "lalr1" }],
    ["lr1-merges-cores", ASSIGNMENTS, { kind: "lr-automaton", method: "lr1" }],
    ["reduce-on-every-terminal", EXPRESSIONS, { kind: "lr-table" }],
    ["reduce-on-every-terminal", EXPRESSIONS, { kind: "lr-conflicts" }],
    ["follow-no-inheritance", EXPRESSIONS, { kind: "lr-table" }],
    ["epsilon-reduction-pops", NESTED, { kind: "lr-trace", word: "a b" }],
    ["precedence-reversed", OPERATORS, { kind: "precedence" }],
    ["associativity-swapped", OPERATORS, { kind: "precedence" }],
  ])("%s is named (%#)", (rule, grammar, question) => {
    const sheet = sheetOf(grammar, [question]);
    const { kind } = question;
    const wrong = keyOf(sheet, [rule])[kind];
    const answer = ["lr-automaton", "lr-table"].includes(kind) ? renumbered(wrong, (state) => `${50 - state}`) : wrong;
    expect(marksOf(sheet, { [kind]: answer })[kind].diagnoses).toEqual([[rule.split("/")[0]]]);
  });

  test("the wrong rules do what they say", () => {
    const closure = (rule, options) =>
      keyOf(sheetOf(NESTED, [{ kind: "closure", items: ["S -> a . A b, $"], ...options }]), [rule]).closure.closure;
    expect(closure("closure-incomplete")).toEqual(["S → a • A b", "A → • B S", "A → •"]);
    expect(closure("closure-no-epsilon-item")).toEqual(["S → a • A b", "A → • B S", "B → • d", "B → • e B"]);
    expect(closure("lookahead-copied", { method: "lr1" }).slice(1, 3)).toEqual(["A → • B S, $", "A → •, $"]);
  });

  test("a slip is not given a name", () => {
    const sheet = sheetOf(EXPRESSIONS, ["lr-table"]);
    const answers = keyOf(sheet);
    answers["lr-table"][3]["+"] = "r4";
    expect(marksOf(sheet, answers)["lr-table"].diagnoses).toEqual([]);
  });
});

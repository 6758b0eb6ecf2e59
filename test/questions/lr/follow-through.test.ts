import { describe, expect, test } from "vitest";
import { readGrammar } from "../../../src/grammar/read.js";
import { grammarOf } from "../../support/grammars.js";
import { ASSIGNMENTS, EXPRESSIONS, faultsOf, OPERATORS, renumbered } from "../../support/lr.js";
import { keyOf, marksOf, sheetOf, verdictsOf } from "../../support/questions.js";

const NESTED = grammarOf("S -> a A b | c; A -> B S | ε; B -> d | e B");
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, one]) => [key, change(one)]));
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
    const marks = marksOf(sheet, { follow: key.follow, "lr-automaton": automaton, "lr-table": table });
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

  test("right items with no transition buy no table without shifts", () => {
    const key = keyOf(sheet);
    const automaton = mapValues(key["lr-automaton"], ({ items }) => ({ items, transitions: "{}" }));
    const reductions = (row) => Object.fromEntries(Object.entries(row).filter(([, action]) => /^[ra]/.test(action)));
    const trace = [{ stack: "0", input: "ident * ident $", action: "err" }];
    const answers = {
      follow: key.follow,
      "lr-automaton": automaton,
      "lr-table": mapValues(key["lr-table"], reductions),
      "lr-trace": trace,
    };
    const marks = marksOf(sheet, answers);
    expect(marks["lr-automaton"].score).toBeGreaterThan(3);
    expect(marks["lr-table"].score).toBeLessThan(3.1);
    expect(Object.values(verdictsOf(marks["lr-table"]))).not.toContain("follow-through");
  });

  test("shifting the end marker costs nothing in a table or a trace", () => {
    const answers = keyOf(sheet);
    Object.assign(answers["lr-table"], { 1: { ...answers["lr-table"][1], $: "s12" }, 12: { $: "a" } });
    answers["lr-trace"].at(-1).action = "s12";
    answers["lr-trace"].push({ stack: "0 E 1 $ 12", input: null, action: "acc" });
    const marks = marksOf(sheet, answers);
    expect([marks["lr-table"].score, marks["lr-trace"].score]).toEqual([6, 4]);
  });

  test("a state may be glued to the symbol under it", () => {
    const sums = sheetOf(EXPRESSIONS, [{ kind: "lr-trace", word: "ident + ident" }]);
    const trace = keyOf(sums)["lr-trace"].map((step) => ({ ...step, stack: step.stack.replace(/ (?=\d)/g, "") }));
    expect(trace[6].stack).toBe("0 E1 +6 ident4");
    expect(marksOf(sums, { "lr-trace": trace })["lr-trace"].score).toBe(4);
  });

  test("a wrong goto is charged once, however long its state stays on the stack", () => {
    const answers = keyOf(sheet);
    for (const step of answers["lr-trace"]) step.stack = step.stack.replace("0 T 2", "0 T 0");
    expect(faultsOf(marksOf(sheet, answers)["lr-trace"])).toEqual(["3"]);
  });

  test("a table follows the student's own decisions on precedence", () => {
    const operators = sheetOf(readGrammar("%left +\n%left *\nE -> E + E | E * E | n").grammar, [
      "precedence",
      "lr-table",
    ]);
    const answers = keyOf(operators);
    answers.precedence["1 *"] = "reduce";
    Object.values(answers["lr-table"]).find((row) => row.$ === "r1")["*"] = "r1";
    expect(marksOf(operators, answers)["lr-table"].score).toBe(6);
    expect(marksOf(operators, { ...answers, precedence: null })["lr-table"].score).toBeLessThan(6);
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
    ["lalr-not-merged", ASSIGNMENTS, { kind: "lr-table", method: "lalr1" }],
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

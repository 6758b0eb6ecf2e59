import { expect, test } from "vitest";
import { analysisOf } from "../../src/analysis/analysis.js";
import { leftFactor } from "../../src/transform/left-factor.js";
import { removeLeftRecursion } from "../../src/transform/left-recursion.js";
import { repairToLl1 } from "../../src/transform/repair.js";
import { courseExample, courseExamples, forAll, grammarOf, reducedGrammars } from "../support/grammars.js";
import { treeCounts } from "../support/words.js";

const words = (grammar) => [...treeCounts(grammar, 5).keys()].sort();
const types = ({ steps }) => steps.map(({ type }) => type);

test("removes left recursion as the course does", () => {
  const { grammar, printed } = courseExample("remove-left-recursion");
  expect(removeLeftRecursion(grammar).grammar).toEqual(grammarOf(printed.equivalent));
  expect(repairToLl1(grammar).grammar).toEqual(grammarOf(printed.equivalent));
});

test("gives the Dragon Book's answer to its example with an ε-production", () => {
  const result = removeLeftRecursion(courseExample("indirect-left-recursion").grammar);
  expect(result.grammar).toEqual(grammarOf("S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε"));
  expect(types(result)).toEqual(["substitute", "direct"]);
  expect(result.steps[0].productions).toEqual(grammarOf("A -> A c | A a d | b d | ε").productions);
});

test.each(courseExamples.filter(({ printed }) => printed.leftRecursion))(
  "$name loses its left recursion",
  (example) => {
    const { grammar, steps } = removeLeftRecursion(example.grammar);
    expect(analysisOf(grammar).leftRecursion.size).toBe(0);
    expect(words(grammar)).toEqual(words(example.grammar));
    expect(steps.length > 0).toBe(example.printed.leftRecursion.length > 0);
  },
);

test("exposes hidden recursion without touching the other ε-productions", () => {
  const result = removeLeftRecursion(grammarOf("S -> B S a | c B; B -> b | ε"));
  expect(result.grammar).toEqual(grammarOf("S -> b S a S' | c B S'; S' -> a S' | ε; B -> b | ε"));
  expect(types(result)).toEqual(["expose", "direct"]);
});

test("factors again what one factoring leaves", () => {
  const { grammar } = leftFactor(courseExample("factor-twice").grammar);
  expect(grammar).toEqual(grammarOf("X -> a b X'; X' -> ε | b X''; X'' -> X | b X"));
});

test("the end marker stays at the end of the start rule", () => {
  expect(leftFactor(grammarOf("S -> a $ | a b $")).grammar).toEqual(grammarOf("S -> a S' $; S' -> ε | b"));
});

test("repair tries both orders, and substitutes only when allowed", () => {
  expect(repairToLl1(grammarOf("S -> A a | b; A -> S c | d")).grammar).toEqual(
    grammarOf("S -> d a S' | b S'; S' -> c a S' | ε"),
  );
  const hidden = grammarOf("S -> A | a b; A -> a c");
  expect(repairToLl1(hidden)).toBeUndefined();
  expect(repairToLl1(hidden, 1).grammar).toEqual(grammarOf("S -> a S'; S' -> c | b"));
  expect(repairToLl1(courseExample("factored-yet-not-ll1").grammar, 8)).toBeUndefined();
});

test("refuses a rewriting that explodes", () => {
  const rules = Array.from({ length: 30 }, (_, n) => `A${n + 1} -> A${n} a | A${n} b`);
  expect(() => removeLeftRecursion(grammarOf(["A0 -> A30 a | b", ...rules].join("\n")))).toThrow(
    /more than \d+ symbols/,
  );
});

test("every rewriting keeps the language and reaches its goal, with ε-productions and cycles", () => {
  const check = (grammar) => {
    const expected = words(grammar);
    const removed = removeLeftRecursion(grammar).grammar;
    expect(words(removed)).toEqual(expected);
    expect(analysisOf(removed).leftRecursion.size).toBe(0);
    const factored = leftFactor(grammar).grammar;
    expect(words(factored)).toEqual(expected);
    expect(new Set(factored.productions.map(({ lhs, rhs }) => `${lhs} ${rhs[0]}`)).size).toBe(
      factored.productions.length,
    );
    const repaired = repairToLl1(grammar, 3)?.grammar;
    if (repaired) expect([words(repaired), analysisOf(repaired).isLl1]).toEqual([expected, true]);
  };
  forAll(reducedGrammars, check, 400);
}, 60_000);

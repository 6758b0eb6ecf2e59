import { describe, expect, test } from "vitest";
import { analysisOf } from "../../src/analysis/analysis.js";
import { uselessSymbols } from "../../src/grammar/useless.js";
import { setsByDerivation } from "../support/derivations.js";
import { courseExamples, forAll, grammarOf, reducedGrammars } from "../support/grammars.js";

const sorted = (members) => [...members].sort();
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

const CHECKS = {
  nullable: (analysis, printed) => expect(sorted(analysis.nullable)).toEqual(sorted(printed)),
  first: (analysis, printed) =>
    expect(mapValues(printed, (_, name) => sorted(analysis.first(name)))).toEqual(mapValues(printed, sorted)),
  follow: (analysis, printed) =>
    expect(mapValues(printed, (_, name) => sorted(analysis.follow(name)))).toEqual(mapValues(printed, sorted)),
  table: (analysis, printed) => {
    const numbered = (row) => mapValues(Object.fromEntries(row), (cell) => cell.map((index) => index + 1));
    expect(mapValues(Object.fromEntries(analysis.table), numbered)).toEqual(printed);
  },
  ll1: (analysis, printed) => expect(analysis.isLl1).toBe(printed),
  conflict: (analysis, printed) => expect(analysis.conflicts.map(({ kinds }) => kinds)).toEqual([[printed]]),
  leftRecursion: (analysis, printed) =>
    expect(sorted(new Set([...analysis.leftRecursion.values()].flat()))).toEqual(printed),
};

describe("the values that courses print", () => {
  for (const { name, grammar, printed } of courseExamples)
    for (const [field, check] of Object.entries(CHECKS))
      if (field in printed) test(`${name}: ${field}`, () => check(analysisOf(grammar), printed[field]));
});

test("the sets are those that derivations show", () => {
  forAll(reducedGrammars, (grammar) => {
    const analysis = analysisOf(grammar);
    const derived = setsByDerivation(grammar);
    for (const field of ["nullable", "first", "follow"]) CHECKS[field](analysis, derived[field]);
  });
});

test("a grammar is LL(1) exactly when it has no conflict, and every conflict has a kind", () => {
  forAll(reducedGrammars, (grammar) => {
    const { isLl1, conflicts } = analysisOf(grammar);
    expect(isLl1).toBe(conflicts.length === 0);
    expect(conflicts.filter(({ kinds }) => kinds.length === 0)).toEqual([]);
  });
});

test("sets hold more than 32 terminals", () => {
  const terminals = Array.from({ length: 70 }, (_, index) => `t${index}`);
  const analysis = analysisOf(grammarOf(`S -> A B; A -> ε; B -> ${terminals.join(" | ")}`));
  expect(analysis.follow("A")).toEqual(terminals);
});

test("left recursion behind a nullable symbol is hidden", () => {
  expect([...analysisOf(grammarOf("S -> A S b | c; A -> a | ε")).leftRecursion]).toEqual([["S", ["hidden"]]]);
});

test("a symbol that only an unproductive one reaches is useless too", () => {
  const { indexed } = analysisOf(grammarOf("S -> a | A B; A -> a A; B -> b; C -> c"));
  expect(uselessSymbols(indexed)).toEqual({ unproductive: ["A"], unreachable: ["B", "C"] });
});

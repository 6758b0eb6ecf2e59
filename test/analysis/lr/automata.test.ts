import { describe, expect, test } from "vitest";
import { LR_METHODS, lrAnalysisOf } from "../../../src/analysis/lr/analysis.js";
import { lrSummary } from "../../../src/analysis/lr/classify.js";
import { conflictKinds } from "../../../src/analysis/lr/conflicts.js";
import { dotOf } from "../../../src/analysis/lr/items.js";
import { actionCode } from "../../../src/analysis/lr/table.js";
import { indexGrammar } from "../../../src/grammar/indexed.js";
import { InputError } from "../../../src/support/errors.js";
import { courseExample, courseExamples, forAll, grammarOf, reducedGrammars } from "../../support/grammars.js";
import { ASSIGNMENTS, CROSSED, mergedByCore, naiveLr1 } from "../../support/lr.js";

const analyse = (grammar) => lrAnalysisOf(indexGrammar(grammar));
const classesOf = (grammar) => LR_METHODS.filter((method) => lrSummary(indexGrammar(grammar), method).conflicts === 0);

function itemSets({ grammar, states, lookaheads }) {
  const written = (item, lookahead) => `${grammar.rule[item]} ${dotOf(grammar, item)} ${grammar.names[lookahead]}`;
  const sets = states.map(({ items }, state) =>
    items.flatMap((item, at) => lookaheads(state, at).map((lookahead) => written(item, lookahead))),
  );
  return sets.map((items) => items.sort().join(";")).sort();
}

describe("the course examples", () => {
  const measures = {
    slr1: (indexed) => lrSummary(indexed, "slr1").conflicts === 0,
    lr1: (indexed) => lrSummary(indexed, "lr1").conflicts === 0,
    lr0States: (indexed) => lrSummary(indexed, "lr0").states,
    lr1States: (indexed) => lrSummary(indexed, "lr1").states,
  };
  const values = courseExamples.flatMap(({ name, grammar, printed }) =>
    Object.keys(printed)
      .filter((key) => /lr[01]/.test(key))
      .map((key) => [name, key, grammar, printed[key]]),
  );

  test.each(values)("%s: %s", (_, key, grammar, printed) => {
    expect(measures[key](indexGrammar(grammar))).toBe(printed);
  });

  test("the printed SLR table, state numbers included", () => {
    const { grammar, printed } = courseExample("slr-expressions");
    const analysis = analyse(grammar);
    const rows = analysis
      .table("slr1")
      .map((row) => [...row].map(([symbol, actions]) => [analysis.grammar.names[symbol], actionCode(actions[0])]));
    expect({ ...rows.map(Object.fromEntries) }).toEqual(printed.slrTable);
  });
});

test("the textbook's grammars separate the four classes", () => {
  expect(classesOf(grammarOf("S -> ( S ) | a"))).toEqual(["lr0", "slr1", "lalr1", "lr1"]);
  expect(classesOf(grammarOf("S -> a S | a"))).toEqual(["slr1", "lalr1", "lr1"]);
  expect(classesOf(ASSIGNMENTS)).toEqual(["lalr1", "lr1"]);
  expect(classesOf(CROSSED)).toEqual(["lr1"]);
  expect(analyse(CROSSED).conflicts("lalr1").map(conflictKinds)).toEqual([["reduce-reduce"], ["reduce-reduce"]]);
});

test("accepting on the end marker alone is no conflict with a shift, but is one with a reduction", () => {
  expect(classesOf(grammarOf("S -> S a | a"))).toContain("lr0");
  expect(classesOf(grammarOf("S -> S | a"))).toEqual([]);
});

test("an author's augmented rule gives the states that the added one would", () => {
  forAll(reducedGrammars, (grammar) => {
    const own = { start: "Z", productions: [{ lhs: "Z", rhs: ["S", "$"] }, ...grammar.productions] };
    for (const method of LR_METHODS)
      expect(lrSummary(indexGrammar(own), method)).toEqual(lrSummary(indexGrammar(grammar), method));
  });
});

test("LR(1) states are those of the definition, and LALR(1) states are their merge", { timeout: 60_000 }, () => {
  forAll(
    reducedGrammars,
    (grammar) => {
      const canonical = naiveLr1(grammar);
      expect(itemSets(analyse(grammar).automaton("lr1"))).toEqual(canonical);
      expect(itemSets(analyse(grammar).automaton("lalr1"))).toEqual(mergedByCore(canonical));
    },
    150,
  );
});

test("an exponential automaton is refused, with the limit", { timeout: 60_000 }, () => {
  // Each state remembers which letters have been seen.
  const letters = [..."abcdefghijklmn"];
  const rules = letters.map(
    (own) => `N${own} -> ${letters.map((letter) => (letter === own ? "z" : `${letter} N${own}`)).join(" | ")}`,
  );
  const grammar = grammarOf([`S -> ${letters.map((own) => `N${own}`).join(" | ")}`, ...rules].join("; "));
  expect(() => lrSummary(indexGrammar(grammar), "lr0")).toThrow(InputError);
  expect(() => lrSummary(indexGrammar(grammar), "lr1")).toThrow(/more than 10,000 states/);
});

import { expect, test } from "vitest";
import { analysisOf } from "../../../src/analysis/analysis.js";
import { analysisK } from "../../../src/analysis/ll/analysis-k.js";
import { strongLlConflicts } from "../../../src/analysis/ll/strong.js";
import { indexGrammar } from "../../../src/grammar/indexed.js";
import { InputError } from "../../../src/support/errors.js";
import { courseExample, forAll, grammarOf, reducedGrammars } from "../../support/grammars.js";
import { isNonterminal } from "../../support/words.js";

/** A form has one character to a symbol. What stands after its k-th terminal cannot matter. */
const cut = (form, k) => form.match(`^([A-Z]*[^A-Z]){${k}}`)?.[0] ?? form;

function derivedFirst(grammar, from, k) {
  const forms = new Set([cut(from, k)]);
  for (const form of forms) {
    const at = form.search(/[A-Z]/);
    for (const { rhs } of grammar.productions.filter(({ lhs }) => lhs === form[at])) {
      const next = cut(form.slice(0, at) + rhs.join("") + form.slice(at + 1), k);
      if (next.length <= 9) forms.add(next);
    }
  }
  return new Set([...forms].filter((form) => !/[A-Z]/.test(form)));
}

/** Each `A γ` such that S $ derives some `α A γ`, up to a length. */
function contexts(grammar, k) {
  const found = new Set(["S$"]);
  for (const context of found) {
    for (const { rhs } of grammar.productions.filter(({ lhs }) => lhs === context[0])) {
      rhs.forEach((symbol, at) => {
        const next = cut(rhs.slice(at).join("") + context.slice(1), k);
        if (isNonterminal(grammar, symbol) && next.length <= 7) found.add(next);
      });
    }
  }
  return [...found];
}

const packed = (words) => new Set(words.map((word) => word.replaceAll(" ", "")));

// Grammars thick with ε need forms too long to list.
const listable = reducedGrammars.filter(
  ({ productions }) => productions.flatMap(({ rhs }) => rhs.filter((symbol) => symbol < "a")).length <= 4,
);

test.each([2, 3])("FIRST, FOLLOW and the LL test for k = %i agree with listing derivations", (k) => {
  forAll(
    listable,
    (grammar) => {
      const analysis = analysisK(grammar, k);
      const all = contexts(grammar, k);
      for (const symbol of analysisOf(grammar).nonterminals) {
        expect(packed(analysis.first(symbol))).toEqual(derivedFirst(grammar, symbol, k));
        const after = all.filter((context) => context[0] === symbol);
        const follow = after.flatMap((context) => [...derivedFirst(grammar, context.slice(1), k)]);
        expect(packed(analysis.follow(symbol))).toEqual(new Set(follow));
      }
      const clashes = all.some((context) => {
        const starts = grammar.productions
          .filter(({ lhs }) => lhs === context[0])
          .flatMap(({ rhs }) => [...derivedFirst(grammar, rhs.join("") + context.slice(1), k)]);
        return new Set(starts).size < starts.length;
      });
      expect(analysis.llClash() !== undefined).toBe(clashes);
    },
    80,
  );
});

test("k = 1 is the LL(1) analysis, and the fast count is that of the table", () => {
  forAll(reducedGrammars, (grammar) => {
    expect(analysisK(grammar, 1).table).toEqual(analysisOf(grammar).table);
    expect(analysisK(grammar, 1).llClash() === undefined).toBe(analysisOf(grammar).isLl1);
    const surplus = analysisK(grammar, 2).conflicts.flatMap(({ productions }) => productions.slice(1));
    expect(strongLlConflicts(indexGrammar(grammar), 2)).toBe(surplus.length);
  });
});

test.each(["ll2-only", "ll2-declarations"])("%s is strong LL(2) and not LL(1)", (name) => {
  const indexed = indexGrammar(courseExample(name).grammar);
  expect(strongLlConflicts(indexed, 1)).toBeGreaterThan(0);
  expect(strongLlConflicts(indexed, 2)).toBe(0);
});

test("the textbook grammar that is LL(2) and not strong LL(2)", () => {
  const grammar = grammarOf("S -> a A a a | b A b a; A -> b | ε");
  expect(analysisK(grammar, 2).conflicts).toEqual([{ nonterminal: "A", lookahead: "b a", productions: [2, 3] }]);
  expect(analysisK(grammar, 2).llClash()).toBeUndefined();
  expect(analysisK(grammar, 3).conflicts).toEqual([]);
});

test("an augmented rule gives one end marker", () => {
  const analysis = analysisK(grammarOf("S -> E $; E -> a E b | ε"), 4);
  expect(analysis.follow("S")).toEqual([]);
  expect(analysis.follow("E")).toEqual(["b b b b", "b b b $", "b b $", "b $", "$"]);
  expect(analysis.predict(0)).toEqual(["a a a a", "a a a b", "a a b b", "a b $", "$"]);
});

test("k and the size of the sets are limited", () => {
  const letters = Array.from({ length: 40 }, (_, n) => `t${n} S`).join(" | ");
  expect(() => analysisK(grammarOf(`S -> ${letters} | ε`), 4)).toThrow(/too many lookaheads/);
  for (const k of [0, 5, 1.5]) expect(() => analysisK(grammarOf("S -> a"), k)).toThrow(InputError);
});

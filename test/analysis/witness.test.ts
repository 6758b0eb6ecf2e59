import { expect, test } from "vitest";
import { analysisOf } from "../../src/analysis/analysis.js";
import { conflictInput } from "../../src/analysis/ll/conflict-input.js";
import { witnessesOf } from "../../src/analysis/witness.js";
import { formsFrom } from "../support/derivations.js";
import { forAll, grammarOf, reducedGrammars } from "../support/grammars.js";
import { isStep } from "../support/words.js";

/** Replays the derivation, and looks by brute force for a shorter one. */
function expectShortest(grammar, forms, start, shows) {
  expect(forms[0]).toEqual([start]);
  expect(forms.slice(1).every((form, at) => isStep(grammar, forms[at], form))).toBe(true);
  expect(shows(forms.at(-1).join(" "))).toBe(true);
  if (forms.length > 1)
    expect([...formsFrom(grammar, [start], 99, Math.min(forms.length - 2, 4)).keys()].filter(shows)).toEqual([]);
}

test("every member of a set has a shortest witness, and nothing else has one", () => {
  const check = (grammar) => {
    const analysis = analysisOf(grammar);
    const witnesses = witnessesOf(grammar);
    for (const name of analysis.nonterminals) {
      const facts = [
        [analysis.nullable.includes(name), witnesses.vanishes([name]), name, (form) => form === ""],
        ...analysis.lookaheads.flatMap((one) => [
          [analysis.first(name).includes(one), witnesses.begins([name], one), name, (form) => form.startsWith(one)],
          [
            analysis.follow(name).includes(one),
            witnesses.follows(name, one)?.forms,
            "S",
            (form) => `${form} $`.includes(`${name} ${one}`),
          ],
        ]),
      ];
      for (const [holds, forms, start, shows] of facts) {
        expect(forms !== undefined).toBe(holds);
        if (forms) expectShortest(grammar, forms, start, shows);
      }
    }
  };
  forAll(reducedGrammars, check, 100);
});

/** Runs the table, trying every entry of a cell, and says whether the parser can consult this one on the last symbol. */
function reaches(grammar, input, { nonterminal }) {
  const { table } = analysisOf(grammar);
  const seen = new Set(["0 S $"]);
  for (const state of seen) {
    const [read, top, ...rest] = state.split(" ");
    const at = Number(read);
    if (at === input.length - 1 && top === nonterminal) return true;
    if (top === input[at] && at < input.length - 1) seen.add([at + 1, ...rest].join(" "));
    for (const index of rest.length < 12 ? (table.get(top)?.get(input[at]) ?? []) : [])
      seen.add([at, ...grammar.productions[index].rhs, ...rest].join(" "));
  }
  return false;
}

test("the input given for a conflict leads the parser to its cell", () => {
  forAll(reducedGrammars, (grammar) => {
    for (const conflict of analysisOf(grammar).conflicts)
      expect(reaches(grammar, [...conflictInput(grammar, conflict), conflict.lookahead], conflict)).toBe(true);
  });
});

test("a witness of a million steps is not built", () => {
  const doubling = Array.from({ length: 20 }, (_, level) => `A${level} -> A${level + 1} A${level + 1}`);
  const witnesses = witnessesOf(grammarOf([...doubling, "A20 -> ε"].join("\n")));
  expect(witnesses.vanishes(["A0"])).toBeUndefined();
  expect(witnesses.vanishes(["A19"])).toEqual([["A19"], ["A20", "A20"], ["A20"], []]);
});

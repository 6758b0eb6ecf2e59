import { expect, test } from "vitest";
import { ambiguousWord } from "../../src/analysis/ambiguity.js";
import { parse, recognizes } from "../../src/analysis/earley.js";
import { courseExample, forAll, grammarOf, reducedGrammars } from "../support/grammars.js";
import { allWords, isTreeOf, leaves, treeCounts, wordOf } from "../support/words.js";

test("membership, trees and second trees agree with counting every tree", () => {
  forAll(reducedGrammars, (grammar) => {
    const counts = treeCounts(grammar, 4);
    for (const word of allWords(["a", "b", "c"], 4)) {
      const { tree, other } = parse(grammar, word);
      const trees = [tree, other].filter(Boolean);
      const right =
        trees.length === (counts.get(word.join("")) ?? 0) &&
        recognizes(grammar, word) === trees.length > 0 &&
        trees.every((one) => one.symbol === "S" && isTreeOf(grammar, one) && `${leaves(one)}` === `${word}`);
      if (!right) expect.fail(`wrong on "${word}"`);
      if (other) expect(other).not.toEqual(tree);
    }
  });
});

test("the ambiguous word is a shortest one, and is missed only when there is none", () => {
  forAll(
    reducedGrammars,
    (grammar) => {
      const lengths = [...treeCounts(grammar, 5)].filter(([, count]) => count > 1).map(([word]) => word.length);
      expect(ambiguousWord(grammar, 5)?.word.length ?? Infinity).toBe(Math.min(...lengths));
    },
    400,
  );
});

test("textbook ambiguities are found", () => {
  expect(ambiguousWord(courseExample("ambiguous-operators").grammar, 9).word).toHaveLength(5);
  expect(ambiguousWord(grammarOf("S -> i S | i S e S | x"), 9).word).toEqual(wordOf("i i x e x"));
  expect(ambiguousWord(grammarOf("Z -> S $; S -> S S | a"), 3).word).toEqual(wordOf("a a a"));
  expect(ambiguousWord(courseExample("four-operators").grammar, 40)).toBeUndefined();
});

test.each(["remove-left-recursion", "slr-expressions"])("%s: a failure says where and what was expected", (name) => {
  const { grammar } = courseExample(name);
  const id = name === "slr-expressions" ? "ident" : "i";
  const failure = (word) => parse(grammar, word);
  expect(failure([id, "+"])).toEqual({ accepted: false, position: 2, expected: [id, "("] });
  expect(failure([id, id])).toEqual({ accepted: false, position: 1, expected: ["+", "*", "$"] });
  expect(failure(["(", id])).toEqual({ accepted: false, position: 2, expected: ["+", "*", ")"] });
  expect(failure(["E"]).position).toBe(0);
  expect(recognizes(grammar, [id, "*", id])).toBe(true);
});

test("a production that derives no word is never expected", () => {
  expect(parse(grammarOf("S -> a | b U; U -> b U"), ["b"])).toEqual({ accepted: false, position: 0, expected: ["a"] });
});

test("huge parses are refused", () => {
  expect(() => parse(grammarOf("S -> S S | a"), Array(2000).fill("a"))).toThrow(/steps/);
  const doubling = Array.from({ length: 40 }, (_, n) => `A${n} -> A${n + 1} A${n + 1}`).join("; ");
  expect(() => parse(grammarOf(`${doubling}; A40 -> ε`), [])).toThrow(/nodes/);
});

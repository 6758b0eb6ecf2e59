import { expect, test } from "vitest";
import { formsOf, predictiveForms } from "../../src/generate/forms.js";
import { OPERATOR_PHRASEBOOK } from "../../src/generate/operators.js";
import { PHRASEBOOK, SYNONYMS } from "../../src/generate/phrasebook.js";

test.each([PHRASEBOOK, OPERATOR_PHRASEBOOK])("every role is defined, and no synonym is another token", (book) => {
  const { words, byRole } = formsOf(book);
  const tokens = words.slice(byRole.length);
  expect(tokens.filter((token) => /^[A-Z]/.test(token))).toEqual([]);
  expect([...SYNONYMS.values()].flatMap(([, ...others]) => others).filter((word) => tokens.includes(word))).toEqual([]);
});

test("only the LR(1) theme has no LL(1) form", () => {
  const { words, byRole } = predictiveForms(formsOf(PHRASEBOOK));
  expect(words.filter((_, role) => byRole[role]?.length === 0)).toEqual(["Entry"]);
});

test("writing in place comes to an end", () => {
  const { byRole } = formsOf(PHRASEBOOK);
  const inner = (role) => (byRole[role] ?? []).filter(({ inPlace }) => inPlace).flatMap(({ always }) => always.flat());
  const reached = byRole.reduce((roles) => [...new Set(roles.flatMap(inner))], [...byRole.keys()]);
  expect(reached).toEqual([]);
});

import { expect } from "vitest";
import { InputError } from "../../../src/support/errors.js";
import { expectSound, keyOf, marksOf, sheetOf, textOf, wordingOf } from "../../support/questions.js";

/** One question, worth one point, and ways to answer it. */
export function asked(grammar, question, settings) {
  const sheet = sheetOf(grammar, [{ ...question, id: "q", points: 1 }], settings);
  const mark = (answer) => marksOf(sheet, { q: answer }).q;
  return {
    sheet,
    params: sheet.exercises[0].questions[0].params,
    key: (rules) => keyOf(sheet, rules).q,
    mark,
    score(answer) {
      const { score, review } = mark(answer);
      expect(review).toBeUndefined();
      return Math.round(score * 1e6) / 1e6;
    },
    verdicts: (answer) => mark(answer).cells.map(({ verdict }) => verdict),
    named: (answer) => mark(answer).diagnoses.flat(),
    reasons: (answer) =>
      textOf(mark(answer).cells.flatMap((cell) => cell.details().reasons.map((why) => wordingOf(sheet).text(why)))),
  };
}

/** Nothing when the grammar does not suit the question. */
export function askedIfSuited(grammar, question, settings) {
  try {
    return asked(grammar, question, settings);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Returns how many of the grammars suited the question. */
export function expectSoundOn(grammars, question) {
  const settings = [
    {},
    { language: "fr", notation: { endMarker: "#", epsilonInFirst: false, arrow: "::=", epsilon: "&" } },
  ];
  const sheets = grammars.flatMap((grammar, at) => askedIfSuited(grammar, question, settings[at % 2])?.sheet ?? []);
  for (const sheet of sheets) expectSound(sheet);
  return sheets.length;
}

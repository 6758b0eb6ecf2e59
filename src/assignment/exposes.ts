import { exposureTest } from "../generate/exposure.js";
import { Specimen } from "../generate/measures.js";
import { changesAnswer } from "../grading/exposes.js";
import { indexGrammar } from "../grammar/indexed.js";
import type { AnyKind, Problem } from "../questions/kind.js";

export function isOpenTo(kind: AnyKind, mistake: string): boolean {
  return kind.mistakes?.some(({ id }) => id === mistake) ?? false;
}

/**
 * Whether a mistake costs marks on one of an exercise's questions. Where no question is open to it, whether it
 * changes the sets or the table that the student works out on the side.
 */
export function exposes(questions: readonly { kind: AnyKind; problem: Problem }[], mistake: string): boolean {
  if (questions.some(({ kind }) => isOpenTo(kind, mistake)))
    return questions.some(({ kind, problem }) => changesAnswer(kind, problem, mistake));
  const [first] = questions;
  return !first || (exposureTest(mistake)?.(new Specimen(indexGrammar(first.problem.grammar))) ?? false);
}

import { type AnyKind, type Problem, TRUE_TERMS } from "../questions/kind.js";

/** Whether a student who applies this wrong rule, and is otherwise right, loses marks on the question. */
export function changesAnswer(kind: AnyKind, problem: Problem, mistakeId: string): boolean {
  if (!kind.mistakes?.some(({ id }) => id === mistakeId)) return false;
  const answer = kind.solve(problem, { ...TRUE_TERMS, rules: [mistakeId] });
  return kind.mark(problem, kind.read(problem, answer), TRUE_TERMS).cells.some(({ credit }) => credit < 1);
}

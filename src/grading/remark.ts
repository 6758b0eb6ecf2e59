import type { AnyKind, Given, Problem } from "../questions/kind.js";
import { type CellMark, cellKey } from "../questions/marking.js";

/** A student's answer to one question, ready to be marked again on other terms. */
export interface Attempt {
  readonly kind: AnyKind;
  readonly problem: Problem;
  readonly reading: unknown;
  readonly earlier: readonly Given[];
}

export interface Remark {
  readonly cells: readonly CellMark[];
  /** Whether a cell of the first marking is right on these terms. */
  isRight(cell: CellMark): boolean;
}

/** The student wrote something there that could be read. */
export function isJudged({ verdict }: CellMark): boolean {
  return verdict !== "blank" && verdict !== "unreadable";
}

export function remark(
  { kind, problem, reading, earlier }: Attempt,
  givens: readonly Given[],
  rules: readonly string[],
): Remark {
  const { cells, sparse = false } = kind.mark(problem, reading, { givens, rules, earlier });
  // Leaving a cell empty is right only in an answer that has something right in it.
  const unlisted = Number(sparse && cells.some(({ credit }) => credit > 0));
  let credits: Map<string, number> | undefined;
  return {
    cells,
    isRight({ path }) {
      credits ??= new Map(cells.map((cell) => [cellKey(cell.path), cell.credit]));
      return (credits.get(cellKey(path)) ?? unlisted) >= 1;
    },
  };
}

/** The rules of each sound way to work from the givens. */
export function soundWays({ kind }: Attempt): string[][] {
  return [[], ...(kind.shortcuts ?? []).map((shortcut) => [shortcut])];
}

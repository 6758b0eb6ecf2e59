import { cellKey } from "../questions/marking.js";
import type { Shape } from "../questions/shape.js";
import type { MarkedCell, MarkedQuestion } from "./marked.js";

/** What can be said of an answer without looking at the key. */
export interface Completeness {
  readonly started: boolean;
  /** Boxes left empty, among those that every answer fills. */
  readonly blank: readonly MarkedCell[];
  readonly unreadable: readonly MarkedCell[];
}

/** Which cells of a table, or how many steps, are to be filled is part of the answer: those are left out. */
function requiredBoxes(shape: Shape): string[][] {
  switch (shape.type) {
    case "single":
      return [[]];
    case "rows":
      return shape.rows.map(({ key }) => [key]);
    case "grid":
      if (shape.sparse || shape.openRows) return [];
      return shape.rows.flatMap((row) => shape.columns.map((column) => [row.key, column.key]));
    case "steps":
      return [];
    case "group":
      return shape.parts.flatMap(({ key, shape: part }) => requiredBoxes(part).map((path) => [key, ...path]));
  }
}

export function completenessOf({ kind, problem, cells }: MarkedQuestion): Completeness {
  const required = new Set(requiredBoxes(kind.shape(problem)).map(cellKey));
  return {
    started: cells.some(({ verdict }) => verdict !== "blank"),
    blank: cells.filter(({ verdict, path }) => verdict === "blank" && required.has(cellKey(path))),
    unreadable: cells.filter(({ verdict }) => verdict === "unreadable"),
  };
}

export function isComplete({ started, blank, unreadable }: Completeness): boolean {
  return started && blank.length + unreadable.length === 0;
}

import type { IndexedGrammar } from "../../grammar/indexed.js";
import { type LrMethod, lrAnalysisOf } from "./analysis.js";

export interface LrSummary {
  readonly states: number;
  /** Cells with more than one action, before precedence. The grammar is in the method's class when there is none. */
  readonly conflicts: number;
}

/** Calls on the same `indexed` share their automata. */
export function lrSummary(indexed: IndexedGrammar, method: LrMethod): LrSummary {
  const analysis = lrAnalysisOf(indexed);
  return { states: analysis.automaton(method).states.length, conflicts: analysis.conflicts(method).length };
}

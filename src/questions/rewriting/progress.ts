import { analysisOf } from "../../analysis/analysis.js";
import { leftCornerSets } from "../../analysis/left-recursion.js";
import type { Grammar } from "../../grammar/model.js";
import { unique } from "../../support/collections.js";
import type { Fault } from "./faults.js";

/**
 * How many separate ways back to first place there are: links that lie on a cycle, less their nonterminals, plus the
 * groups these form. Counted once with a link for each pair of nonterminals, and once with one for each alternative.
 */
function recursionsIn(grammar: Grammar): [byPair: number, byAlternative: number] {
  const analysis = analysisOf(grammar);
  const corners = leftCornerSets(analysis.indexed, analysis.sets.nullable);
  const reaches = (from: string, to: string): boolean => corners.has(analysis.number(from), analysis.number(to));
  const links = grammar.productions.flatMap(({ lhs, rhs }) =>
    rhs.flatMap((symbol, at) =>
      reaches(symbol, lhs) && analysis.derivesEpsilon(rhs.slice(0, at)) ? `${lhs} ${symbol}` : [],
    ),
  );
  const members = [...analysis.leftRecursion.keys()];
  const groups = unique(members.map((one) => members.find((other) => reaches(one, other) && reaches(other, one))));
  const spare = members.length - groups.length;
  return [unique(links).length - spare, links.length - spare];
}

export interface Stage {
  readonly grammar: Grammar;
  readonly faults: readonly Fault[];
}

/** Substitution frees a nonterminal of left recursion without removing any, so ways back are counted, not faults. */
function workIn({ grammar, faults }: Stage): number[] {
  const others = faults.filter(({ type }) => type !== "direct" && type !== "indirect").length;
  return (others < faults.length ? recursionsIn(grammar) : [0, 0]).map((count) => count + others);
}

/** The share of the work that is done, between two grammars of the same language. */
export function progress(before: Stage, after: Stage): number {
  // Several faults hidden behind one nonterminal look like fewer.
  const hides = ({ faults }: Stage): boolean => faults.some(({ type }) => type === "hidden-prefix");
  if (hides(after) && !hides(before)) return 0;
  const [from, to] = [before, after].map(workIn);
  // Substituting alone can lower the first count, and factoring alone the second.
  return Math.max(0, Math.min(from[0] - to[0], from[1] - to[1])) / Math.max(1, from[0]);
}

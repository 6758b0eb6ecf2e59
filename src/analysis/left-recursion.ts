import { allMarked } from "../grammar/closure.js";
import { type IndexedGrammar, nonterminalNumbers } from "../grammar/indexed.js";
import { BitSets } from "./bit-sets.js";

export const LEFT_RECURSION_KINDS = ["direct", "indirect", "hidden"] as const;
export type LeftRecursionKind = (typeof LEFT_RECURSION_KINDS)[number];

/** `to` can stand first in a production of `from`; `hidden` when nullable symbols must vanish before it. */
interface LeftCorner {
  readonly from: number;
  readonly to: number;
  readonly hidden: boolean;
  /** What comes after `to` can vanish too. */
  readonly alone: boolean;
}

function leftCorners({ productions, end }: IndexedGrammar, nullable: readonly boolean[]): LeftCorner[] {
  const corners: LeftCorner[] = [];
  for (const { lhs, rhs } of productions) {
    for (let at = 0; at < rhs.length && rhs[at] > end; at++) {
      corners.push({ from: lhs, to: rhs[at], hidden: at > 0, alone: allMarked(rhs, nullable, at + 1) });
      if (!nullable[rhs[at]]) break;
    }
  }
  return corners;
}

/** For each symbol, those it reaches through one corner or more. */
function reach({ names }: IndexedGrammar, corners: readonly LeftCorner[]): BitSets {
  const reached = new BitSets(names.length, names.length);
  for (const { from, to } of corners) reached.add(from, to);
  for (let changed = true; changed; ) {
    changed = false;
    for (const { from, to } of corners) if (reached.addAll(from, reached, to)) changed = true;
  }
  return reached;
}

/** For each symbol A, the nonterminals B with A ⇒+ B α. */
export function leftCornerSets(grammar: IndexedGrammar, nullable: readonly boolean[]): BitSets {
  return reach(grammar, leftCorners(grammar, nullable));
}

/**
 * The left-recursive nonterminals, each with its kinds: `direct` for A → A α, `indirect` when A comes back through
 * the first symbols of other nonterminals, `hidden` when some way back passes behind a nullable prefix.
 */
export function leftRecursion(grammar: IndexedGrammar, nullable: readonly boolean[]): Map<number, LeftRecursionKind[]> {
  const corners = leftCorners(grammar, nullable);
  const anyWay = reach(grammar, corners);
  const recursive = nonterminalNumbers(grammar).filter((symbol) => anyWay.has(symbol, symbol));
  if (recursive.length === 0) return new Map();
  const throughOthers = reach(
    grammar,
    corners.filter(({ from, to, hidden }) => !hidden && from !== to),
  );
  const kindsOf = (symbol: number): LeftRecursionKind[] => {
    const holds = {
      direct: corners.some(({ from, to, hidden }) => !hidden && from === symbol && to === symbol),
      indirect: throughOthers.has(symbol, symbol),
      hidden: corners.some(({ from, to, hidden }) => hidden && anyWay.has(symbol, from) && anyWay.has(to, symbol)),
    };
    return LEFT_RECURSION_KINDS.filter((kind) => holds[kind]);
  };
  return new Map(recursive.map((symbol) => [symbol, kindsOf(symbol)]));
}

/** The nonterminals A with A ⇒+ A. */
export function cyclicSymbols(grammar: IndexedGrammar, nullable: readonly boolean[]): number[] {
  const reached = reach(
    grammar,
    leftCorners(grammar, nullable).filter(({ alone }) => alone),
  );
  return nonterminalNumbers(grammar).filter((symbol) => reached.has(symbol, symbol));
}

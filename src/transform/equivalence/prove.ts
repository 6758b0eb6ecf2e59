import { getOrAdd } from "../../support/collections.js";
import { type Budget, keyOf, type Pair, pairKey, type Remainders, remainderOf } from "./remainders.js";
import { searchDifference } from "./search.js";

/** How hard two nonterminals are compared before they are guessed to be alike. */
const GUESS_STEPS = 600;
const GUESS_LENGTH = 30;

/**
 * Tries to prove that two grammars have one language, by a bisimulation up to concatenation and union.
 * It gathers pairs that agree on ε and that every terminal takes to another such pair, once symbols common to both
 * sides are taken off their ends and nonterminals are replaced by their likes. Each likeness is a pair to prove too,
 * so a wrong guess can only lose the proof. By induction on length, every pair then agrees on every word.
 */
export function proveEquivalent(remainders: Remainders, budget: Budget): boolean {
  const pairs = new Map<string, Pair>();
  const claim = (pair: Pair): void => {
    if (keyOf(pair[0]) !== keyOf(pair[1])) pairs.set(pairKey(pair), pair);
  };
  const likes = new Map<string, string>();
  const models = new Map<number, string[]>();
  const likeOf = (symbol: string): string =>
    getOrAdd(likes, symbol, () => {
      if (!remainders.isNonterminal(symbol)) return symbol;
      const candidates = getOrAdd(models, remainders.leastLength([symbol]), () => []);
      const like = candidates.find((model) => budget.steps > 0 && seemAlike(remainders, [[model], [symbol]], budget));
      if (like) claim([[like], [symbol]]);
      else candidates.push(symbol);
      return like ?? symbol;
    });
  claim(remainders.start);
  for (const pair of pairs.values()) {
    const move = remainders.move(pair, budget);
    if (!move || move.ends[0] !== move.ends[1]) return false;
    for (const next of move.after.values()) {
      const [left, right] = next.map((side) => remainderOf(side.map((form) => form.split("").map(likeOf).join(""))));
      if (left.length === 0 || right.length === 0) return false;
      claim(withoutCommonEnds([left, right]));
    }
  }
  return true;
}

function seemAlike(remainders: Remainders, pair: Pair, budget: Budget): boolean {
  const share = { steps: GUESS_STEPS };
  const { word } = searchDifference(remainders, pair, GUESS_LENGTH, share);
  budget.steps -= GUESS_STEPS - share.steps;
  return word === undefined;
}

function withoutCommonEnds(pair: Pair): Pair {
  const forms = pair.flat();
  const shared = (at: number, taken: number): boolean =>
    forms.every((form) => form.length > taken && form.at(at) === forms[0].at(at));
  let [head, tail] = [0, 0];
  while (shared(head, head)) head++;
  while (shared(-tail - 1, head + tail)) tail++;
  const [left, right] = pair.map((side) => remainderOf(side.map((form) => form.slice(head, form.length - tail))));
  return [left, right];
}

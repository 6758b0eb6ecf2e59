import type { IndexedGrammar } from "./indexed.js";

/** Marks every left side that has a wholly marked right side, until nothing changes. */
export function closeOverProductions({ productions }: IndexedGrammar, marked: boolean[]): boolean[] {
  for (let changed = true; changed; ) {
    changed = false;
    for (let index = productions.length - 1; index >= 0; index--) {
      const { lhs, rhs } = productions[index];
      if (!marked[lhs] && allMarked(rhs, marked)) changed = marked[lhs] = true;
    }
  }
  return marked;
}

/** With the nullable symbols as `marked`: whether the string derives ε, from position `from` on. */
export function allMarked(symbols: readonly number[], marked: readonly boolean[], from = 0): boolean {
  for (let at = from; at < symbols.length; at++) if (!marked[symbols[at]]) return false;
  return true;
}

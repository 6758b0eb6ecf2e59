import { closeOverProductions } from "../grammar/closure.js";
import type { IndexedGrammar } from "../grammar/indexed.js";

/** For each symbol, whether it derives ε. */
export function nullableSymbols(grammar: IndexedGrammar): boolean[] {
  return closeOverProductions(grammar, new Array<boolean>(grammar.names.length).fill(false));
}

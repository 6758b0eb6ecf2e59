/** Symbols hold no white space, so a word can be written as its symbols joined by spaces. */
export interface Production {
  readonly lhs: string;
  readonly rhs: readonly string[];
  /** The terminal named by `%prec`. */
  readonly prec?: string;
}

export interface PrecedenceLevel {
  readonly associativity: "left" | "right" | "nonassoc";
  readonly terminals: readonly string[];
}

/** A symbol is a nonterminal when it has a production. People count productions from 1, the code from 0. */
export interface Grammar {
  readonly start: string;
  readonly productions: readonly Production[];
  /** Lowest level first, as in yacc. */
  readonly precedence?: readonly PrecedenceLevel[];
  /** `$` when left out. It stands in a right side only to close an augmented rule such as `S -> E $`. */
  readonly endMarker?: string;
  /** The course's spelling of ε, which answers may use beside the usual ones. */
  readonly epsilon?: string;
}

/** The empty word as a member of a set: no symbols, joined. */
export const EPSILON = "";

export function endMarkerOf(grammar: Grammar): string {
  return grammar.endMarker ?? "$";
}

/** Whether the author wrote the augmented rule, so that nothing follows the start symbol. */
export function isAugmented(grammar: Grammar): boolean {
  const end = endMarkerOf(grammar);
  return grammar.productions.some(({ lhs, rhs }) => lhs === grammar.start && rhs[rhs.length - 1] === end);
}

/** The same language: the end marker that closes an augmented rule is no part of a word. */
export function withoutEndMarker(grammar: Grammar): Grammar {
  const end = endMarkerOf(grammar);
  const productions = grammar.productions.map(({ lhs, rhs }) => ({ lhs, rhs: rhs.filter((symbol) => symbol !== end) }));
  return { ...grammar, productions };
}

/** In the order of their first production. */
export function nonterminalsOf(grammar: Grammar): string[] {
  const found = new Set<string>();
  for (const { lhs } of grammar.productions) found.add(lhs);
  return [...found];
}

/** Without the end marker. Single letters come in alphabetical order, real tokens in order of appearance. */
export function terminalsOf(grammar: Grammar): string[] {
  const found = new Set<string>();
  for (const { rhs } of grammar.productions) for (const symbol of rhs) found.add(symbol);
  for (const { lhs } of grammar.productions) found.delete(lhs);
  found.delete(endMarkerOf(grammar));
  const terminals = [...found];
  return terminals.every((name) => name.length === 1 && name >= "a" && name <= "z") ? terminals.sort() : terminals;
}

/** A terminal is a node with no `children`; a nonterminal that derives ε has an empty list. */
export interface ParseTree {
  readonly symbol: string;
  readonly children?: readonly ParseTree[];
}

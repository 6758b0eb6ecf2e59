import { InputError } from "../../support/errors.js";
import { type EbnfGrammar, symbolsIn } from "../ebnf.js";
import { indexGrammar } from "../indexed.js";
import type { Grammar } from "../model.js";
import { uselessSymbols } from "../useless.js";
import type { Doubts, Wording } from "./faults.js";
import type { Token } from "./scan.js";
import type { Span } from "./source.js";
import { placeOf } from "./symbols.js";

const OTHER_MARKER: Wording = (sign) => [
  `The ${sign} that closes the start rule was read as the end marker.`,
  `Write '${sign}' if it is an ordinary terminal.`,
];
const UNPRODUCTIVE: Wording = (all) => [
  `No word can be derived from ${all}.`,
  "Add an alternative that ends the recursion, or remove the rule.",
];
const UNREACHABLE: Wording = (all) => [
  `No word of the language needs ${all}.`,
  "Check the spelling, and the start symbol: it is the first left side, unless a %start line names another.",
];
const DUPLICATE: Wording = (all) => [
  `Written twice: ${all}.`,
  "Both were kept, which makes the grammar ambiguous. Remove one.",
];
const COMMENT: Wording = (all) => [`"// ${all}" was read as a comment.`, "Write '//' if it is a terminal."];
const NOT_EBNF: Wording = (all) => [
  `The signs in ${all} were read as terminals.`,
  "If they are operators of EBNF, add the line %ebnf; to confirm the terminals, quote them.",
];
const ACTION: Wording = () => [
  "What looks like a yacc action was read as terminals.",
  "Remove it, or put a %% line before the rules: actions are then skipped.",
];

/** With the course's end marker closing the start rule when the author closed it with any usual one. */
export function withEndMarker(
  grammar: EbnfGrammar,
  marker: string,
  bare: ReadonlyMap<string, Token>,
  doubts: Doubts,
): EbnfGrammar {
  const { start, productions } = grammar;
  const closes = (sign: string): boolean =>
    productions.every(({ lhs, rhs }) => {
      const before = symbolsIn(lhs === start ? rhs.slice(0, -1) : rhs);
      return (lhs !== start || rhs.at(-1) === sign) && !before.includes(sign) && !before.includes(start);
    });
  if (bare.has(marker) && !closes(marker)) {
    throw new InputError(
      `${marker} is the end marker: it can only close every alternative of a start symbol that no rule uses.`,
      `Write '${marker}' if it is an ordinary terminal, or add a start rule such as ${start}0 -> ${start} ${marker}`,
      placeOf(bare.get(marker)),
    );
  }
  const other = ["$", "#", "⊣"].find((sign) => sign !== marker && bare.has(sign) && closes(sign));
  if (!other) return grammar;
  doubts.add(OTHER_MARKER, other, bare.get(other));
  const close = (production: (typeof productions)[number]) => ({ ...production, rhs: production.rhs.with(-1, marker) });
  return { ...grammar, productions: productions.map((rule) => (rule.lhs === start ? close(rule) : rule)) };
}

/** `leftSides` says where each of the author's nonterminals is defined. */
export function checkUse(grammar: Grammar, leftSides: ReadonlyMap<string, Span>, doubts: Doubts): void {
  const { unproductive, unreachable } = uselessSymbols(indexGrammar(grammar));
  for (const [wording, names] of [
    [UNPRODUCTIVE, unproductive],
    [UNREACHABLE, unreachable],
  ] as const)
    for (const name of names) if (leftSides.has(name)) doubts.add(wording, name, leftSides.get(name));
  const seen = new Set<string>();
  for (const { lhs, rhs } of grammar.productions) {
    const text = `${lhs} -> ${rhs.join(" ") || "ε"}`;
    if (seen.has(text) && leftSides.has(lhs)) doubts.add(DUPLICATE, text, leftSides.get(lhs));
    seen.add(text);
  }
}

/** A comment made of nonterminals and bars is more likely the rest of `T // F | F`. */
export function checkRemarks(remarks: readonly Span[], isSymbol: (word: string) => boolean, doubts: Doubts): void {
  for (const remark of remarks) {
    if (remark.text.includes("|") || remark.text === "" || isSymbol(remark.text))
      doubts.add(COMMENT, remark.text.slice(0, 40), remark);
  }
}

/** Notations that were not asked for, and would be read as terminals without a word. */
export function checkForeignSigns(tokens: readonly Token[], doubts: Doubts): void {
  for (const token of tokens) {
    if (token.type !== "run") continue;
    if (/\$[$\d]/.test(token.text)) doubts.add(ACTION, "", token);
    const afterQuote = token.glued && /^[*+?]$/.test(token.text);
    if (afterQuote || /(?:[)\]][*+]|\p{Ll}{2}[*+]|[\p{L})]\?)$/u.test(token.text))
      doubts.add(NOT_EBNF, token.text, token);
  }
}

import { unique } from "../support/collections.js";
import { unlessRefused } from "../support/errors.js";
import { type EbnfGrammar, type EbnfProduction, groupsIn, symbolsIn } from "./ebnf.js";
import { Lexicon } from "./lexicon.js";
import { EPSILON, endMarkerOf, type Grammar, nonterminalsOf, terminalsOf } from "./model.js";
import { ARROW } from "./spelling.js";
import { isDirective, readDirectives } from "./text/directives.js";
import { Doubts, GrammarError } from "./text/faults.js";
import { layOut } from "./text/layout.js";
import { withLiteralSigns } from "./text/literal-signs.js";
import { scan, type Token } from "./text/scan.js";
import { sourceOf } from "./text/source.js";
import { parseAlternatives } from "./text/structure.js";

/** Counting left sides, symbols and groups. It keeps one answer from stalling a batch. */
export const MAX_ANSWER_SYMBOLS = 1_500;
const MAX_STARTS = 12;

interface Spelling {
  readonly ebnf?: boolean;
  /** The course's own, which are read beside the usual ones. */
  readonly epsilon?: string;
  readonly arrow?: string;
}

/** A course may print any sign as its arrow; it is one where it follows the first word of a line. */
function withUsualArrows(text: string, arrow: string): string {
  if (ARROW.exec(arrow)?.[0] === arrow) return text;
  const usual = (line: string): string => {
    const at = line.indexOf(arrow);
    return at > 0 && /^[^\s|]+$/.test(line.slice(0, at).trim()) && !ARROW.test(line.slice(0, at + 3))
      ? line.replace(arrow, "→")
      : line;
  };
  return text.split("\n").map(usual).join("\n");
}

export function sizeOf({ productions }: Pick<EbnfGrammar, "productions">): number {
  return productions.reduce((size, { rhs }) => size + 1 + symbolsIn(rhs).length + groupsIn(rhs).length, 0);
}

/**
 * Reads a student's rewriting of `original`, whose terminals settle what would otherwise be a guess. A rule that is
 * left out stays as it was, and an end marker that closes an alternative is dropped. Returns each fair reading, the
 * likeliest first. Throws a GrammarError.
 */
export function readRewritten(
  text: string,
  original: Grammar,
  { ebnf = false, epsilon = "ε", arrow = "→" }: Spelling = {},
): EbnfGrammar[] {
  const end = endMarkerOf(original);
  const terminals = new Set(terminalsOf(original));
  const { lines } = sourceOf(withUsualArrows(text, arrow), terminals.has("//"));
  const directives = readDirectives(lines.filter(isDirective));
  const ruleLines = lines.filter((line) => !isDirective(line));
  const rules = layOut(ruleLines, new Doubts(), terminals);
  const clash = rules.find(({ lhs }) => terminals.has(lhs.text) || lhs.text === "ε");
  if (clash) throw new GrammarError("terminal-with-rule", clash.lhs.text, clash.lhs);
  const written = unique(rules.map(({ lhs }) => lhs.text));
  const names = unique([...written, ...nonterminalsOf(original)]);
  const lexicon = new Lexicon([...names, ...terminals], end, directives.epsilon?.text ?? epsilon);
  const tokens = scan(rules, { ebnf, terminals: new Set([...terminals, ...names]) });

  const symbolsOf = (token: Token): string[] => {
    const quoted = token.type === "quoted" ? lexicon.symbol(`'${token.text}'`) : undefined;
    const symbols = quoted === undefined ? lexicon.split(token.text).filter((symbol) => symbol !== EPSILON) : [quoted];
    const unknown = symbols.find((symbol) => !lexicon.has(symbol));
    if (unknown !== undefined) throw new GrammarError("unknown-symbol", unknown, token);
    return symbols;
  };
  const productionsOf = (signed: (tokens: readonly Token[]) => readonly Token[]): EbnfProduction[] => {
    const own = rules.flatMap(({ lhs }, index) =>
      parseAlternatives(signed(tokens[index]), (stretch) => stretch.flatMap(symbolsOf)).map((rhs) => ({ lhs, rhs })),
    );
    const kept = original.productions.filter(({ lhs }) => !written.includes(lhs));
    const inside = own.find(({ rhs }) => symbolsIn(rhs.at(-1) === end ? rhs.slice(0, -1) : rhs).includes(end));
    if (inside) throw new GrammarError("unknown-symbol", end, inside.lhs);
    const productions = [...own.map(({ lhs, rhs }) => ({ lhs: lhs.text, rhs })), ...kept];
    if (sizeOf({ productions }) > MAX_ANSWER_SYMBOLS)
      throw new GrammarError("too-large", `${MAX_ANSWER_SYMBOLS} symbols`);
    return productions.map(({ lhs, rhs }) => ({ lhs, rhs: rhs.filter((item) => item !== end) }));
  };

  const quoted = new Set(tokens.flat().flatMap(({ type, text }) => (type === "quoted" ? [text] : [])));
  const bare = new Set([...terminals].filter((terminal) => !quoted.has(terminal)));
  const likeliest = productionsOf((list) => withLiteralSigns(list, terminals, bare, false));
  const others = [
    unlessRefused(() => productionsOf((list) => withLiteralSigns(list, terminals, bare, true))),
    unlessRefused(() => productionsOf((list) => withLiteralSigns(list, terminals, new Set(), true))),
  ];
  const readings = new Map([likeliest, ...others].flatMap((one) => (one ? [[JSON.stringify(one), one] as const] : [])));
  const declared = directives.start;
  if (declared && !names.includes(declared.text)) throw new GrammarError("start", declared.text, declared);
  const starts = declared ? [declared.text] : startsOf(likeliest, written, original);
  return starts.flatMap((start) =>
    [...readings.values()].map((productions) => ({ start, productions, endMarker: end })),
  );
}

/** The original's start symbol or the first left side; any of theirs, when the start symbol seems to be renamed. */
function startsOf(productions: readonly EbnfProduction[], written: readonly string[], original: Grammar): string[] {
  const [first] = written;
  const uses = (user: (lhs: string) => boolean, name: string): boolean =>
    productions.some(({ lhs, rhs }) => user(lhs) && symbolsIn(rhs).includes(name));
  const isNew = !nonterminalsOf(original).includes(first);
  const isUnused = (name: string): boolean => !uses((lhs) => lhs !== name && written.includes(lhs), name);
  if (written.includes(original.start)) {
    const wraps = isNew && isUnused(first) && uses((lhs) => lhs === first, original.start);
    return unique(wraps ? [first, original.start] : [original.start, first]);
  }
  const renamed = written.filter((name) => !nonterminalsOf(original).includes(name));
  const likeliest = isNew ? (renamed.find(isUnused) ?? first) : original.start;
  return unique([likeliest, original.start, first, ...renamed]).slice(0, MAX_STARTS);
}

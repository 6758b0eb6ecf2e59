import type { Token } from "./scan.js";

type Rules = readonly (readonly Token[])[];

const edited = (token: Token, pattern: RegExp): Token[] => {
  const text = token.type === "run" ? token.text.replace(pattern, " ").trim() : token.text;
  return text ? [{ ...token, text }] : [];
};

/**
 * ISO EBNF parts symbols with commas and closes each rule with `;` or `.`, all of which can be terminals too.
 * Returns the right sides as each way of taking them leaves them, the likeliest first. `lastSign` ends the answer.
 */
export function punctuations(rules: Rules, lastSign: string, terminals: ReadonlySet<string>, ebnf: boolean): Rules[] {
  const withoutCommas = (all: Rules): Rules =>
    ebnf ? all.map((tokens) => tokens.flatMap((token) => edited(token, /,/g))) : all;
  const plain = [...terminals].some((name) => name.includes(",")) ? rules : withoutCommas(rules);
  const closed = /[;.]/.test(lastSign);
  const quotes = rules.flat().some(({ type, text }) => type === "quoted" && /^[,;.]$/.test(text));
  if (!closed && !quotes) return [plain];
  const closes = closed && rules.every((tokens) => tokens.at(-1)?.text.endsWith(lastSign));
  const iso = withoutCommas(
    closes ? rules.map((tokens) => [...tokens.slice(0, -1), ...edited(tokens[tokens.length - 1], /.$/)]) : rules,
  );
  // Whoever quotes such a terminal does not mean one by the bare sign.
  return quotes ? [iso, plain] : [plain, iso];
}

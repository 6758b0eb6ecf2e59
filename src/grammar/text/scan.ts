import { bareName, unquoted } from "./directives.js";
import { GrammarError, limit } from "./faults.js";
import type { TypedRule } from "./layout.js";
import type { Span } from "./source.js";

/**
 * `run` is text with no space in it, still to be cut into symbols; `sign` is a bar or an operator of EBNF;
 * `quoted` is a terminal and `angled` a name from between angle brackets.
 */
export interface Token extends Span {
  readonly type: "run" | "sign" | "quoted" | "angled";
  /** Nothing parts it from the token before. */
  readonly glued: boolean;
}

export interface ScanSettings {
  readonly ebnf: boolean;
  /** Terminals that are known beforehand: they stay whole even when they hold a sign or an arrow. */
  readonly terminals: ReadonlySet<string>;
}

const QUOTED = /'(?:\\'|'|[^\s']{1,101})'|"(?:\\"|"|[^\s"]{1,101})"/y;
const ANGLED = /[<⟨] ?\p{L}[^<>⟨⟩|]{0,100}[>⟩]/uy;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** The tokens of each rule's right side. */
export function scan(rules: readonly TypedRule[], { ebnf, terminals }: ScanSettings): Token[][] {
  const angles = rules.some(({ angled }) => angled);
  const primed = new Set([...rules.map(({ lhs }) => lhs.text), ...terminals].filter((name) => /.['"]/.test(name)));
  const stems = new Set(
    [...primed].flatMap((name) => [...name.matchAll(/(?<=.)['"]/g)].map((q) => name.slice(0, q.index + 1))),
  );
  const stemLengths = [...new Set([...stems].map(({ length }) => length))];
  const signs = ebnf ? "|()[]{}*+?" : "|";
  const signed = [...terminals].filter((name) => name.length > 1 && [...signs].some((sign) => name.includes(sign)));
  const arrows = new Set(rules.map(({ arrow }) => arrow).filter((arrow) => !/^:?=$|^:$/.test(arrow)));

  let count = 0;
  const scanSpan = ({ text, line, column }: Span): Token[] => {
    const tokens: Token[] = [];
    const push = (type: Token["type"], content: string, at: number): void => {
      limit("words", ++count, { line });
      tokens.push({ type, text: content, line, column: column + at, glued: at > 0 && text[at - 1] !== " " });
    };
    let from = 0;
    const endRun = (to: number): void => {
      const run = text.slice(from, to);
      const arrow = [...arrows].find((spelling) => run.includes(spelling) && !terminals.has(spelling));
      if (arrow) throw new GrammarError("second-arrow", arrow, { line, column: column + from + run.indexOf(arrow) });
      limit("rightSide", run.length / 5, { line, column: column + from });
      if (run) push("run", run, from);
    };
    for (let at = 0; at < text.length; ) {
      const isQuote = text[at] === "'" || text[at] === '"';
      const prime =
        isQuote && stemLengths.some((size) => at + 1 - size >= from && stems.has(text.slice(at + 1 - size, at + 1)));
      const quoted = isQuote && !prime ? matchAt(QUOTED, text, at) : undefined;
      const angled = angles ? matchAt(ANGLED, text, at) : undefined;
      const whole = signed.find((name) => text.startsWith(name, at)) ?? (isOrOperator(text, at) ? "||" : undefined);
      if (whole && !quoted) at += whole.length;
      else if (quoted || angled || text[at] === " " || signs.includes(text[at])) {
        endRun(at);
        if (quoted) push("quoted", unquoted(quoted), at);
        else if (angled) push("angled", bareName(angled), at);
        else if (text[at] !== " ") push("sign", text[at], at);
        at += (quoted ?? angled ?? " ").length;
        from = at;
      } else at++;
    }
    endRun(text.length);
    return tokens;
  };
  return rules.map(({ body }) => body.flatMap(scanSpan));
}

/** `E || T` is far more often a disjunction than two alternatives around an empty one. */
function isOrOperator(text: string, at: number): boolean {
  return text.startsWith("||", at) && text[at - 1] !== "|" && /^ ?[^| ]/.test(text.slice(at + 2, at + 4));
}

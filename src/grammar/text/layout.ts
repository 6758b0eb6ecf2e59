import { ARROW } from "../spelling.js";
import { bareName } from "./directives.js";
import { type Doubts, GrammarError, limit, type Wording } from "./faults.js";
import { type Span, slice } from "./source.js";

/** A rule as it lies on the page. Its right side is not yet cut into symbols. */
export interface TypedRule {
  readonly lhs: Span;
  readonly angled: boolean;
  readonly arrow: string;
  readonly body: Span[];
  /** Lines that go on with no bar, which only a closing `;` or `.` allows. */
  readonly loose: Span[];
}

const NUMBER = String.raw`(?:(?:[([]?[rRpP]?\d{1,4} ?[.):\]]|\d{1,4} |[-*•] ) {0,20})?`;
const NAME = String.raw`[<⟨] ?\p{L}[^<>⟨⟩]{0,100}[>⟩]|[\p{L}_][\p{L}\p{M}\p{N}_'"\x60.-]{0,100}?`;
const head = (arrow: string): RegExp => new RegExp(`^${NUMBER}(${NAME}) *(${arrow})`, "du");
const ARROW_HEAD = head(ARROW.source);
const COLON_HEAD = head(":=|:|=");
const NAME_ALONE = head("$");
const LEADING_ARROW = new RegExp(`^(?:${ARROW.source})`, "u");
const NEXT_RULE = new RegExp(`[;,.] {0,20}(?=(?:${NAME}) {0,20}(${ARROW.source}))`, "gu");

const CLOSING: Wording = (sign) => [
  `The ${sign} at the end of every rule was read as closing the rule.`,
  `Write '${sign}' if it is a terminal.`,
];
const NOT_CLOSING: Wording = (sign) => [
  `The ${sign} at the end of this rule was read as a terminal, because other rules end without one.`,
  `Close every rule with ${sign}, or write '${sign}' to confirm the terminal.`,
];

/** `terminals` are those of the grammar that a student is rewriting; they settle what punctuation means. */
export function layOut(lines: readonly Span[], doubts: Doubts, terminals?: ReadonlySet<string>): TypedRule[] {
  limit("words", lines.length);
  const arrows = lines.some(({ text }) => ARROW_HEAD.test(text));
  const rules: TypedRule[] = [];
  const pending = (arrows ? lines.flatMap(oneRuleEach) : [...lines]).reverse();
  for (let line = pending.pop(); line; line = pending.pop()) {
    const above = rules.at(-1);
    const colon = !arrows || terminals ? COLON_HEAD.exec(line.text) : null;
    const match = ARROW_HEAD.exec(line.text) ?? colon;
    const next = pending.at(-1);
    const below = next && NAME_ALONE.test(line.text) && /^(?:::=|:=|:|=|->|→)/.exec(next.text);
    const leading = LEADING_ARROW.exec(line.text);
    if (match) rules.push(ruleAt(line, match, match[2], slice(line, match[0].length)));
    else if (below) {
      rules.push(ruleAt(line, NAME_ALONE.exec(line.text) as RegExpExecArray, below[0], slice(next, below[0].length)));
      pending.pop();
    } else if (line.text.startsWith("|") || leading) {
      if (!above) throw new GrammarError("no-rule-above", "", line);
      // A bar at the end of one line and the start of the next is one bar, not an empty alternative.
      const bar = endsWithBar(above) && arrows ? [] : [{ ...line, text: "|" }];
      above.body.push(...bar, slice(line, leading?.[0].length ?? 1));
    } else if (above && !ARROW.test(line.text) && (line.text === ";" || !/[;.]$/.test(lastOf(above).text))) {
      if (!endsWithBar(above) && line.text !== ";") above.loose.push(line);
      above.body.push(line);
    } else throw notARule(line);
    limit("productions", rules.length, line);
  }
  if (rules.length === 0) throw new GrammarError("empty");
  close(rules, doubts, terminals);
  return rules;
}

/** `S -> a A; A -> b` on one line. */
function oneRuleEach(line: Span): Span[] {
  const first = ARROW_HEAD.exec(line.text);
  if (!first) return [line];
  const parts: Span[] = [];
  let from = 0;
  for (const cut of line.text.matchAll(NEXT_RULE)) {
    if (cut.index < first[0].length || cut[1] !== first[2]) continue;
    parts.push(slice(line, from, cut.index));
    from = cut.index + 1;
  }
  return [...parts, slice(line, from)];
}

function ruleAt(line: Span, match: RegExpExecArray, arrow: string, body: Span): TypedRule {
  const [from, to] = match.indices?.[1] ?? [0, 0];
  const typed = slice(line, from, to);
  const text = bareName(typed.text);
  return { lhs: { ...typed, text }, angled: text !== typed.text, arrow, body: [body], loose: [] };
}

function lastOf({ body }: TypedRule): Span {
  return body[body.length - 1];
}

function endsWithBar(rule: TypedRule): boolean {
  return lastOf(rule).text.endsWith("|");
}

function notARule(line: Span): GrammarError {
  const arrow = line.text.search(ARROW);
  if (arrow < 0) return new GrammarError("no-arrow", line.text, line);
  return new GrammarError("left-side", line.text.slice(0, arrow).trim(), line);
}

/** Takes off the `;` or `.` that closes rules, where it is not a terminal. */
function close(rules: readonly TypedRule[], doubts: Doubts, terminals?: ReadonlySet<string>): void {
  const sign = lastOf(rules[0]).text.slice(-1);
  const yacc = rules[0].arrow === ":" || rules[0].arrow === "=";
  const bare = new RegExp(`(?<!['"])[${sign === ";" ? ";" : "."}](?!['"])`, "g");
  const once = ({ body }: TypedRule): boolean => body.flatMap(({ text }) => text.match(bare) ?? []).length <= 1;
  const everyRule =
    /[;.]/.test(sign) && rules.every((rule) => lastOf(rule).text.endsWith(sign) && (yacc || once(rule)));
  for (const rule of rules) {
    const end = lastOf(rule);
    const final = end.text.slice(-1);
    const alone = end.text === ";" && rule.body.length > 1 && rule.body[rule.body.length - 2].text !== "|";
    const closes = terminals ? /[;.,]/.test(final) && !terminals.has(final) : everyRule;
    if (closes || alone) {
      rule.body[rule.body.length - 1] = slice(end, 0, end.text.length - 1);
      if (!alone && !yacc && (final === ";" || rules.length === 1)) doubts.add(CLOSING, final, end);
    } else if (rule.loose.length > 0) throw notARule(rule.loose[0]);
    else if (yacc && final === ";") doubts.add(NOT_CLOSING, final, end);
  }
}

import { expect, test } from "vitest";
import { LR_METHODS, lrAnalysisOf } from "../../../src/analysis/lr/analysis.js";
import { resolveConflicts } from "../../../src/analysis/lr/precedence.js";
import { reachCell } from "../../../src/analysis/lr/reach.js";
import { lrTrace, rightmostDerivation, treeOfTrace } from "../../../src/analysis/lr/trace.js";
import { indexGrammar } from "../../../src/grammar/indexed.js";
import { range } from "../../../src/support/collections.js";
import { Random } from "../../../src/support/random.js";
import { courseExample, forAll, grammarOf, reducedGrammars } from "../../support/grammars.js";
import { CROSSED, EXPRESSIONS, OPERATORS } from "../../support/lr.js";
import { allWords, isNonterminal, isTreeOf, leaves, treeCounts } from "../../support/words.js";

const analyse = (grammar) => lrAnalysisOf(indexGrammar(grammar));

function parse(source, text) {
  const analysis = analyse(source);
  const { grammar } = analysis;
  const word = text.split(" ").map((name) => grammar.names.indexOf(name));
  const trace = lrTrace(grammar, resolveConflicts(source, grammar, analysis.table("lalr1")).table, word);
  return { grammar, word, trace };
}

function grouped(source, text) {
  const { grammar, word, trace } = parse(source, text);
  const show = ({ symbol, children }) =>
    children?.length > 1 ? `(${children.map(show).join("")})` : (children?.[0].symbol ?? symbol);
  return trace.outcome === "accepted" ? show(treeOfTrace(grammar, trace, word)) : trace.outcome;
}

function isRightmostStep(grammar, from, to) {
  const at = from.findLastIndex((symbol) => isNonterminal(grammar, symbol));
  return grammar.productions.some(({ lhs, rhs }) => lhs === from[at] && `${from.toSpliced(at, 1, ...rhs)}` === `${to}`);
}

test("a table without conflicts accepts exactly the language, by a rightmost derivation", { timeout: 60_000 }, () => {
  let accepted = 0;
  forAll(reducedGrammars, (source) => {
    const analysis = analyse(source);
    const { grammar } = analysis;
    const methods = LR_METHODS.filter((method) => analysis.conflicts(method).length === 0);
    const language = methods.length > 0 && treeCounts(source, 4);
    for (const method of methods) {
      for (const word of allWords(range(grammar.end), 4)) {
        const text = word.map((symbol) => grammar.names[symbol]).join("");
        const trace = lrTrace(grammar, analysis.table(method), word);
        expect(trace.outcome === "accepted").toBe(language.has(text));
        if (trace.outcome !== "accepted") continue;
        accepted++;
        const forms = rightmostDerivation(grammar, trace, word);
        const tree = treeOfTrace(grammar, trace, word);
        expect([forms[0].join(""), forms.at(-1).join(""), leaves(tree).join("")]).toEqual(["S", text, text]);
        expect(forms.slice(1).every((form, at) => isRightmostStep(source, forms[at], form))).toBe(true);
        expect(isTreeOf(source, tree)).toBe(true);
      }
    }
  });
  expect(accepted).toBeGreaterThan(100);
});

test("an author's augmented rule is the first step of the derivation", () => {
  const { grammar, word, trace } = parse(EXPRESSIONS, "ident");
  const forms = rightmostDerivation(grammar, trace, word).map((form) => form.join(" "));
  expect(forms).toEqual(["S", "E $", "T $", "F $", "ident $"]);
});

test("declarations group operators as they say", () => {
  expect(grouped(OPERATORS, "id + id + id")).toBe("((id+id)+id)");
  expect(grouped(OPERATORS, "id ^ id ^ id")).toBe("(id^(id^id))");
  expect(grouped(OPERATORS, "id < id + id ^ id")).toBe("(id<(id+(id^id)))");
  expect(grouped(OPERATORS, "id < id < id")).toBe("rejected");
  expect(grouped(OPERATORS, "- id ^ id")).toBe("(-(id^id))");
  const tightMinus = {
    ...OPERATORS,
    productions: OPERATORS.productions.map((rule) => (rule.rhs[0] === "-" ? { ...rule, prec: "NEG" } : rule)),
    precedence: [...OPERATORS.precedence, { associativity: "right", terminals: ["NEG"] }],
  };
  expect(grouped(tightMinus, "- id ^ id")).toBe("((-id)^id)");
});

test("a conflict with an undeclared side stays", () => {
  const source = {
    ...courseExample("ambiguous-operators").grammar,
    precedence: [{ associativity: "left", terminals: ["+"] }],
  };
  const analysis = analyse(source);
  const { decisions } = resolveConflicts(source, analysis.grammar, analysis.table("slr1"));
  expect(analysis.conflicts("slr1")).toHaveLength(4);
  expect(decisions).toMatchObject([{ rule: 1, outcome: "reduce", by: "left", operator: "+" }]);
});

test("the trace ends on any table, and is called endless only when it is", () => {
  const { grammar } = analyse(grammarOf("S -> A A | A | ε; A -> S | a | ε"));
  const random = new Random("tables");
  const outcomes = new Set();
  for (const _ of range(3000)) {
    const cell = (symbol) =>
      symbol > grammar.end
        ? { type: "goto", number: random.below(4) }
        : { type: random.pick(["shift", "reduce", "reduce", "reduce"]), number: random.between(1, 3) };
    const table = range(4).map(() => new Map(range(4).map((symbol) => [symbol, [cell(symbol)]])));
    const { outcome } = lrTrace(grammar, table, [0, 0]);
    let [stack, position, moves] = [[0], 0, 0];
    for (; moves < 500; moves++) {
      const [{ type, number }] = table[stack.at(-1)].get(position < 2 ? 0 : 1);
      const { lhs, rhs } = grammar.rules[number];
      if (type === "shift" ? position++ === 2 : rhs.length >= stack.length) break;
      if (type === "reduce") stack = stack.slice(0, stack.length - rhs.length);
      stack.push(type === "shift" ? number : table[stack.at(-1)].get(lhs)[0].number);
    }
    expect(outcome).toBe(moves === 500 ? "endless" : "rejected");
    outcomes.add(outcome);
  }
  expect(outcomes.size).toBe(2);
});

/** Whether some choice among the actions of each cell brings the parser to the state, with the input read. */
function canReach(grammar, table, input, lookahead, state) {
  const seen = new Set(["0 0"]);
  for (const configuration of seen) {
    const [position, ...stack] = configuration.split(" ").map(Number);
    if (position === input.length && stack.at(-1) === state) return true;
    if (stack.length > 7) continue;
    for (const { type, number } of table[stack.at(-1)].get(input[position] ?? lookahead) ?? []) {
      if (type === "shift" && position < input.length) seen.add([position + 1, ...stack, number].join(" "));
      if (type !== "reduce") continue;
      const kept = stack.slice(0, stack.length - grammar.rules[number].rhs.length);
      seen.add([position, ...kept, table[kept.at(-1)].get(grammar.rules[number].lhs)[0].number].join(" "));
    }
  }
  return false;
}

test("the input given for a conflict reaches it, and no shorter one does", { timeout: 60_000 }, () => {
  let replayed = 0;
  const check = (source) => {
    const analysis = analyse(source);
    for (const method of LR_METHODS) {
      for (const { state, lookahead } of analysis.conflicts(method).slice(0, 3)) {
        const { input, prefix } = reachCell(analysis, method, state, lookahead);
        if (method !== "slr1") expect(input).toBeDefined();
        if (!input || input.length > 3 || prefix.length > 3) continue;
        const reaches = (word) => canReach(analysis.grammar, analysis.table(method), word, lookahead, state);
        expect(reaches(input)).toBe(true);
        const shorter = allWords(range(analysis.grammar.end), 2).filter((word) => word.length < input.length);
        expect(shorter.filter(reaches)).toEqual([]);
        replayed++;
      }
    }
  };
  check(CROSSED);
  forAll(reducedGrammars, check, 60);
  expect(replayed).toBeGreaterThan(100);
});

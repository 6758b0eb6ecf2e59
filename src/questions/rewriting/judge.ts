import { type EbnfGrammar, rulesOf } from "../../grammar/ebnf.js";
import type { Grammar } from "../../grammar/model.js";
import type { Mistake } from "../../mistakes/mistake.js";
import { withoutSlip } from "../../mistakes/rewriting-slips.js";
import { unique } from "../../support/collections.js";
import { type Comparison, compareLanguages, isSame, STEPS } from "../../transform/equivalence/compare.js";
import { type Fault, plainOf } from "./faults.js";

/** The most that an answer can earn when it is not right. */
const MOST_PARTIAL = 0.75;
/** For an answer that one usual slip keeps from being right. */
const SLIP_CREDIT = 0.5;
/** Partial credit rests on further comparisons: this many at most for each purpose, each on a smaller budget. */
const MAX_TRIES = 12;
const TRY_STEPS = STEPS / 10;

/** What a kind of rewriting is after, beside keeping the language. */
export interface Aim {
  readonly mistakes: readonly Mistake[];
  /** Never asked of a grammar whose language is empty. */
  faults(grammar: EbnfGrammar, original: Grammar): Fault[];
  /** The mistake that stops at these faults, when the language is kept. */
  stoppedBy?(left: readonly Fault[], original: Grammar): string | undefined;
}

export interface Judgement {
  readonly credit: number;
  readonly comparison: Comparison;
  readonly faults: readonly Fault[];
  /** Nonterminals of the original that are rewritten rightly, in an answer that is not right as a whole. */
  readonly repaired: readonly string[];
  readonly mistake?: string;
}

/** `readings` are the fair readings of one answer, the likeliest first. Any of them can earn full marks. */
export function judge(aim: Aim, original: Grammar, readings: readonly EbnfGrammar[]): Judgement {
  const faultsOf = (grammar: EbnfGrammar): Fault[] =>
    plainOf(grammar).productions.length === 0 ? [] : aim.faults(grammar, original);
  const compare = (grammar: EbnfGrammar, steps?: number): Comparison =>
    compareLanguages(original, plainOf(grammar), steps);
  const isRight = (grammar: EbnfGrammar): boolean =>
    faultsOf(grammar).length === 0 && isSame(compare(grammar, TRY_STEPS));

  const [grammar, ...others] = readings;
  let comparison = compare(grammar);
  let faults = faultsOf(grammar);
  // A start symbol that gives the right language is the one that was meant.
  const rivals = isSame(comparison)
    ? others.filter(({ start }) => faults.length > 0 && start === grammar.start)
    : others;
  const other = rivals
    .filter((rival) => faultsOf(rival).length === 0)
    .slice(0, MAX_TRIES)
    .find(isRight);
  if (other) [comparison, faults] = [compare(other), []];
  const found = { comparison, faults, repaired: [] };
  if (faults.length === 0 && isSame(comparison)) return { ...found, credit: 1 };

  const before = faultsOf(original);
  const faulty = unique(before.map(({ nonterminal }) => nonterminal));
  const repaired = unique(
    hybrids(original, grammar).flatMap((hybrid) => {
      const left = faultsOf(hybrid).map(({ nonterminal }) => nonterminal);
      const gone = faulty.filter((name) => !left.includes(name));
      const helps = gone.length > 0 && left.every((name) => faulty.includes(name));
      return helps && isSame(compare(hybrid, TRY_STEPS)) ? gone : [];
    }),
  );
  const shares = [repaired.length / Math.max(1, faulty.length)];
  let mistake: string | undefined;
  if (isSame(comparison)) {
    // Several faults hidden behind one nonterminal look like fewer.
    const hiding = (list: readonly Fault[]): boolean => list.some(({ type }) => type === "hidden-prefix");
    if (!hiding(faults) || hiding(before)) shares.push(1 - faults.length / Math.max(1, before.length));
    mistake = aim.stoppedBy?.(faults, original);
  } else if (comparison.status === "refuted") {
    mistake = aim.mistakes.find(({ id }) => withoutSlip(id, grammar, original).slice(0, MAX_TRIES).some(isRight))?.id;
    if (mistake) shares.push(SLIP_CREDIT);
  }
  return { ...found, repaired, mistake, credit: Math.min(MOST_PARTIAL, Math.max(...shares)) };
}

/** The original with one rule at a time taken from the answer, along with the answer's new nonterminals. */
function hybrids(original: Grammar, answer: EbnfGrammar): EbnfGrammar[] {
  const known = rulesOf(original);
  return [...rulesOf(answer)]
    .filter(([name, rules]) => known.has(name) && JSON.stringify(rules) !== JSON.stringify(known.get(name)))
    .slice(0, MAX_TRIES)
    .map(([name]) => ({
      ...original,
      productions: [
        ...original.productions.filter(({ lhs }) => lhs !== name),
        ...answer.productions.filter(({ lhs }) => lhs === name || !known.has(lhs)),
      ],
    }));
}

import { alternativesOf } from "../grammar/indexed.js";
import type { Grammar } from "../grammar/model.js";
import { getOrAdd, memoize } from "../support/collections.js";
import { type Analysis, analysisOf } from "./analysis.js";
import { costOf, leastCosts } from "./least-costs.js";

/** Sentential forms, each one step from the one before. */
export type Derivation = readonly (readonly string[])[];

/** A shortest derivation can be exponentially long; past this it explains nothing. */
const MAX_STEPS = 40;

/** The cheapest way found for one symbol: a production, and the position in it that matters. */
interface Way {
  readonly steps: number;
  readonly production: number;
  readonly at: number;
  /** For FOLLOW: the position of the symbol that brings the terminal, or -1 when the left side passes it down. */
  readonly source?: number;
}

type Ways = (Way | undefined)[];

const GIVEN: Way = { steps: 0, production: -1, at: 0 };
const stepsOf = (way: Way | undefined): number => way?.steps ?? Infinity;

/** Derivations with the fewest steps that show why a symbol is in a set. Each is undefined when there is none. */
export class Witnesses {
  private readonly erasing: number[];
  private readonly beginning = new Map<number, Ways>();
  private readonly following = new Map<number, Ways>();
  private readonly reaching: Ways;
  private readonly alternatives: number[][];

  constructor(private readonly analysis: Analysis) {
    const { indexed } = analysis;
    this.alternatives = alternativesOf(indexed);
    this.erasing = leastCosts(indexed, Infinity, 1);
    this.reaching = this.relax(indexed.start, (ways, production, lhs, rhs) =>
      rhs.map((symbol, at) => [symbol, { steps: stepsOf(ways[lhs]) + 1, production, at }]),
    );
  }

  /** α ⇒* ε */
  vanishes(symbols: readonly string[]): Derivation | undefined {
    const form = this.numbers(symbols);
    return this.derive(form, costOf(form, this.erasing), (forms) => this.erase(forms, 0, form.length));
  }

  /** α ⇒* a … */
  begins(symbols: readonly string[], terminal: string): Derivation | undefined {
    const form = this.numbers(symbols);
    const ways = this.waysToBegin(this.analysis.number(terminal));
    const { steps, at } = this.cheapestStart(form, 0, ways);
    return this.derive(form, steps, (forms) => this.bring(forms, 0, at, ways));
  }

  /** S ⇒* … A a …, or S ⇒* … A when `terminal` is the end marker. `at` is the place of A in the last form. */
  follows(nonterminal: string, terminal: string): { forms: Derivation; at: number } | undefined {
    const lookahead = this.analysis.number(terminal);
    const ways = this.waysToFollow(lookahead);
    const place = (forms: number[][], symbol: number): number => {
      const way = ways[symbol] as Way;
      if (way === GIVEN) return 0;
      const { lhs, rhs } = this.analysis.indexed.productions[way.production];
      const source = way.source ?? -1;
      const from = source < 0 ? place(forms, lhs) : this.reach(forms, lhs);
      this.apply(forms, from, way.production);
      if (source < 0) this.erase(forms, from + way.at + 1, rhs.length - way.at - 1);
      else this.bring(forms, from + way.at + 1, source - way.at - 1, this.waysToBegin(lookahead));
      return from + way.at;
    };
    return this.fromStart(nonterminal, ways, place);
  }

  /** S ⇒* … A … */
  reaches(nonterminal: string): { forms: Derivation; at: number } | undefined {
    return this.fromStart(nonterminal, this.reaching, (forms, symbol) => this.reach(forms, symbol));
  }

  private fromStart(
    nonterminal: string,
    ways: Ways,
    place: (forms: number[][], symbol: number) => number,
  ): { forms: Derivation; at: number } | undefined {
    const symbol = this.analysis.number(nonterminal);
    let at = 0;
    const forms = this.derive([this.analysis.indexed.start], stepsOf(ways[symbol]), (all) => {
      at = place(all, symbol);
    });
    return forms && { forms, at };
  }

  private numbers(symbols: readonly string[]): number[] {
    return symbols.map((symbol) => this.analysis.number(symbol));
  }

  /** Bellman and Ford's shortest paths, over the offers that each production makes. */
  private relax(
    given: number,
    offers: (ways: Ways, production: number, lhs: number, rhs: readonly number[]) => [number, Way][],
  ): Ways {
    const ways: Ways = [];
    if (given >= 0) ways[given] = GIVEN;
    for (let changed = true; changed; ) {
      changed = false;
      for (const [production, { lhs, rhs }] of this.analysis.indexed.productions.entries()) {
        for (const [symbol, way] of offers(ways, production, lhs, rhs)) {
          if (way.steps >= stepsOf(ways[symbol])) continue;
          ways[symbol] = way;
          changed = true;
        }
      }
    }
    return ways;
  }

  /** The symbol, from position `from` on, that brings the terminal soonest once those before it have vanished. */
  private cheapestStart(symbols: readonly number[], from: number, ways: Ways): { steps: number; at: number } {
    let best = { steps: Infinity, at: -1 };
    for (let at = from, erased = 0; at < symbols.length && erased < Infinity; erased += this.erasing[symbols[at++]]) {
      const steps = erased + stepsOf(ways[symbols[at]]);
      if (steps < best.steps) best = { steps, at };
    }
    return best;
  }

  private waysToBegin(terminal: number): Ways {
    return getOrAdd(this.beginning, terminal, () =>
      this.relax(terminal, (ways, production, lhs, rhs) => {
        const { steps, at } = this.cheapestStart(rhs, 0, ways);
        return [[lhs, { steps: steps + 1, production, at }]];
      }),
    );
  }

  private waysToFollow(terminal: number): Ways {
    const { start, end, augmented } = this.analysis.indexed;
    return getOrAdd(this.following, terminal, () =>
      this.relax(terminal === end && !augmented ? start : -1, (ways, production, lhs, rhs) =>
        rhs.flatMap((symbol, at): [number, Way][] => {
          if (symbol <= end) return [];
          const next = this.cheapestStart(rhs, at + 1, this.waysToBegin(terminal));
          return [
            [symbol, { steps: stepsOf(this.reaching[lhs]) + 1 + next.steps, production, at, source: next.at }],
            [symbol, { steps: stepsOf(ways[lhs]) + 1 + costOf(rhs, this.erasing, at + 1), production, at }],
          ];
        }),
      ),
    );
  }

  private derive(start: number[], steps: number, build: (forms: number[][]) => void): Derivation | undefined {
    if (steps > MAX_STEPS) return undefined;
    const forms = [start];
    build(forms);
    return forms.map((form) => form.map((symbol) => this.analysis.indexed.names[symbol]));
  }

  private apply(forms: number[][], at: number, production: number): void {
    forms.push(forms[forms.length - 1].toSpliced(at, 1, ...this.analysis.indexed.productions[production].rhs));
  }

  private erase(forms: number[][], at: number, count: number): void {
    const { productions } = this.analysis.indexed;
    for (let left = count; left > 0; left--) {
      const symbol = forms[forms.length - 1][at];
      const isCheapest = (index: number): boolean =>
        1 + costOf(productions[index].rhs, this.erasing) === this.erasing[symbol];
      const production = this.alternatives[symbol].find(isCheapest) as number;
      this.apply(forms, at, production);
      left += productions[production].rhs.length;
    }
  }

  /** Erases `skipped` symbols, then expands the next until the terminal stands at `at`. */
  private bring(forms: number[][], at: number, skipped: number, ways: Ways): void {
    this.erase(forms, at, skipped);
    const way = ways[forms[forms.length - 1][at]] as Way;
    if (way === GIVEN) return;
    this.apply(forms, at, way.production);
    this.bring(forms, at, way.at, ways);
  }

  private reach(forms: number[][], symbol: number): number {
    const way = this.reaching[symbol] as Way;
    if (way === GIVEN) return 0;
    const from = this.reach(forms, this.analysis.indexed.productions[way.production].lhs);
    this.apply(forms, from, way.production);
    return from + way.at;
  }
}

export const witnessesOf = memoize((grammar: Grammar) => new Witnesses(analysisOf(grammar)));

import { leastCosts } from "../../analysis/least-costs.js";
import { rulesOf } from "../../grammar/ebnf.js";
import { indexGrammar } from "../../grammar/indexed.js";
import type { Grammar } from "../../grammar/model.js";
import { getOrAdd, groupBy, unique } from "../../support/collections.js";

export interface Budget {
  steps: number;
}

/** What may still come after some prefix: sentential forms, sorted, with one character to a symbol. */
export type Remainder = readonly string[];
export type Pair = readonly [Remainder, Remainder];

interface Move {
  /** Whether each side derives ε. */
  readonly ends: readonly [boolean, boolean];
  readonly after: ReadonlyMap<string, Pair>;
}

export function remainderOf(forms: Iterable<string>): Remainder {
  return unique(forms).sort();
}

/** The space and the comma are below the code of any symbol. */
export const keyOf = (remainder: Remainder): string => remainder.map((form) => `${form} `).join("");
export const pairKey = (pair: Pair): string => pair.map(keyOf).join(",");
const FIRST_CODE = 48;

/** Two grammars, read side by side one terminal at a time. Both are reduced and free of left recursion. */
export class Remainders {
  readonly start: Pair;
  private readonly names: string[] = [];
  private readonly shortest: number[] = [];
  private readonly rules = new Map<string, Remainder>();

  constructor(grammars: readonly Grammar[]) {
    const terminals = new Map<string, string>();
    const code = (name: string, shortest: number): string => {
      this.shortest.push(shortest);
      return String.fromCharCode(FIRST_CODE + this.names.push(name) - 1);
    };
    const [first, second] = grammars.map((grammar): Remainder => {
      if (grammar.productions.length === 0) return [];
      const indexed = indexGrammar(grammar);
      const lengths = leastCosts(indexed, 1, 0);
      const codes = indexed.names.map((name, symbol) =>
        symbol > indexed.end ? code(name, lengths[symbol]) : getOrAdd(terminals, name, () => code(name, 1)),
      );
      const coded = indexed.productions.map(({ lhs, rhs }) => ({
        lhs: codes[lhs],
        rhs: rhs.map((symbol) => codes[symbol]).join(""),
      }));
      for (const [lhs, alternatives] of rulesOf({ productions: coded })) this.rules.set(lhs, alternatives);
      return [codes[indexed.start]];
    });
    const merged = this.mergeTwins();
    this.start = [first.map(merged), second.map(merged)];
  }

  /** Nonterminals with the same rules up to names become one, so a renamed copy needs no search at all. */
  private mergeTwins(): (form: string) => string {
    const symbols = [...this.rules.keys()];
    let models = new Map(symbols.map((symbol) => [symbol, symbols[0]]));
    const merged = (form: string): string => form.replace(/[\s\S]/g, (symbol) => models.get(symbol) ?? symbol);
    const ruleOf = (symbol: string): Remainder => remainderOf((this.rules.get(symbol) ?? []).map(merged));
    for (let count = 0, before = -1; count > before; ) {
      const classes = groupBy(symbols, (symbol) => `${models.get(symbol)},${keyOf(ruleOf(symbol))}`);
      models = new Map([...classes.values()].flatMap((twins) => twins.map((symbol) => [symbol, twins[0]] as const)));
      [before, count] = [count, classes.size];
    }
    for (const symbol of symbols) this.rules.set(symbol, ruleOf(symbol));
    return merged;
  }

  isNonterminal(symbol: string): boolean {
    return this.rules.has(symbol);
  }

  spell(word: string): string[] {
    return word.split("").map((symbol) => this.names[symbol.charCodeAt(0) - FIRST_CODE]);
  }

  /** The length of a shortest word that one of the forms derives. */
  leastLength(forms: Remainder): number {
    let least = Infinity;
    for (const form of forms) {
      let length = 0;
      for (let at = 0; at < form.length; at++) length += this.shortest[form.charCodeAt(at) - FIRST_CODE];
      least = Math.min(least, length);
    }
    return least;
  }

  /** Leaves out the forms whose words are all longer than `room`. Undefined when the budget runs out. */
  move(pair: Pair, budget: Budget, room = Infinity): Move | undefined {
    const tails = new Map<string, [string[], string[]]>();
    const ends: [boolean, boolean] = [false, false];
    for (const side of [0, 1]) {
      const forms = new Set(pair[side]);
      for (const form of forms) {
        const alternatives = this.rules.get(form[0]);
        budget.steps -= (alternatives?.length ?? 1) * (1 + (form.length >> 3));
        if (budget.steps < 0) return undefined;
        if (room < Infinity && this.leastLength([form]) > room) continue;
        if (form === "") ends[side] = true;
        else if (alternatives) for (const rhs of alternatives) forms.add(rhs + form.slice(1));
        else getOrAdd(tails, form[0], (): [string[], string[]] => [[], []])[side].push(form.slice(1));
      }
    }
    const after = [...tails].map(([terminal, [left, right]]): [string, Pair] => [
      terminal,
      [left.sort(), right.sort()],
    ]);
    return { ends, after: new Map(after) };
  }
}

import type { BitSets } from "../bit-sets.js";
import { terminalSets } from "../first.js";
import type { Automaton } from "./automaton.js";
import { type LrGrammar, lhsOf } from "./items.js";

/**
 * How lookaheads spread through one LR(0) closure, whatever those of its kernel are. Sets are kept in slots: one for
 * each kernel item, then one for each predicted nonterminal, whose items all share it.
 */
export interface Flow {
  /** By position in the state. */
  readonly slots: readonly number[];
  readonly size: number;
  /** What each slot gets from FIRST alone. */
  readonly spontaneous: BitSets;
  /** Pairs of slots: all that is in the first belongs in the second. */
  readonly links: readonly (readonly [number, number])[];
}

export function flowOf(grammar: LrGrammar, items: readonly number[], kernelSize: number): Flow {
  const predicted: number[] = [];
  const slots = items.map((item, position) => {
    if (position < kernelSize) return position;
    if (predicted.at(-1) !== lhsOf(grammar, item)) predicted.push(lhsOf(grammar, item));
    return kernelSize + predicted.length - 1;
  });
  const size = kernelSize + predicted.length;
  const spontaneous = terminalSets(grammar.indexed, size);
  const links: [number, number][] = [];
  items.forEach((item, position) => {
    if (grammar.predictions[item].length === 0) return;
    const slot = kernelSize + predicted.indexOf(grammar.next[item]);
    spontaneous.addAll(slot, grammar.gives, item);
    if (grammar.passes[item]) links.push([slots[position], slot]);
  });
  return { slots, size, spontaneous, links };
}

/** Completes a closure's sets, of which the kernel's are filled in. */
export function spread({ size, spontaneous, links }: Flow, sets: BitSets): void {
  for (let slot = 0; slot < size; slot++) sets.addAll(slot, spontaneous, slot);
  for (let changed = true; changed; ) {
    changed = false;
    for (const link of links) if (sets.addAll(link[1], sets, link[0])) changed = true;
  }
}

export interface StateFlow extends Flow {
  /** The slots from which kernel items take their lookaheads: those of the first transition's target, and so on. */
  readonly sources: readonly number[];
}

export function stateFlows({ grammar, states }: Automaton): StateFlow[] {
  const slotOfItem = new Array<number>(grammar.rule.length).fill(0);
  return states.map(({ items, kernelSize, transitions }) => {
    const { slots, size, spontaneous, links } = flowOf(grammar, items, kernelSize);
    for (let position = 0; position < items.length; position++) slotOfItem[items[position]] = slots[position];
    const sources: number[] = [];
    for (const target of transitions.values())
      for (let at = 0; at < states[target].kernelSize; at++) sources.push(slotOfItem[states[target].items[at] - 1]);
    return { slots, size, spontaneous, links, sources };
  });
}

/** The sets of state 0 before they spread. Nothing follows an author's own `S → E $`. */
export function startSets({ indexed, end }: LrGrammar, { size }: Flow): BitSets {
  const sets = terminalSets(indexed, size);
  if (!indexed.augmented) sets.add(0, end);
  return sets;
}

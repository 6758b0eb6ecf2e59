export function range(count: number, from = 0): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < count; index++) numbers.push(from + index);
  return numbers;
}

export function sum(numbers: Iterable<number>): number {
  let total = 0;
  for (const number of numbers) total += number;
  return total;
}

export function median(numbers: readonly number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) getOrAdd(groups, keyOf(item), () => []).push(item);
  return groups;
}

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function getOrAdd<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  let value = store.get(key);
  if (value === undefined) {
    value = make();
    store.set(key, value);
  }
  return value;
}

/** Its subclasses add their private fields to the object that it is given. */
class Annex {
  constructor(host: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is how the fields reach the host.
    return host;
  }
}

/**
 * Remembers the result for as long as the argument lives. The argument must never change. The result is kept in a
 * private field of the argument, which no copy or JSON sees: a WeakMap made garbage collection a third of a search.
 */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  class Memo extends Annex {
    readonly #result: V;

    constructor(key: K, result: V) {
      super(key);
      this.#result = result;
    }

    static resultFor(key: K): V {
      if (#result in key) return key.#result;
      const result = compute(key);
      if (Object.isExtensible(key)) new Memo(key, result);
      return result;
    }
  }
  return Memo.resultFor;
}

// Brute force, sharing nothing with the code under test.

export const isNonterminal = (grammar, symbol) => grammar.productions.some(({ lhs }) => lhs === symbol);

export const wordOf = (text) => (text === "" ? [] : text.split(" "));

export function allWords(alphabet, maxLength) {
  const words = [[]];
  for (const word of words) if (word.length < maxLength) for (const letter of alphabet) words.push([...word, letter]);
  return words;
}

/** For each word of at most `maxLength` terminals that the start symbol derives: 1 tree, or 2 for two or more. */
export function treeCounts(grammar, maxLength) {
  let counts = new Map(grammar.productions.map(({ lhs }) => [lhs, new Map()]));
  const add = (map, word, count) => map.set(word, Math.min(2, (map.get(word) ?? 0) + count));
  const total = (all) => [...all.values()].flatMap((map) => [...map.values()]).reduce((a, b) => a + b, 0);
  for (;;) {
    const next = new Map([...counts.keys()].map((lhs) => [lhs, new Map()]));
    for (const { lhs, rhs } of grammar.productions) {
      let words = new Map([["", 1]]);
      for (const symbol of rhs) {
        const longer = new Map();
        for (const [left, m] of words)
          for (const [right, n] of counts.get(symbol) ?? [[symbol, 1]])
            if (left.length + right.length <= maxLength) add(longer, left + right, m * n);
        words = longer;
      }
      for (const [word, count] of words) add(next.get(lhs), word, count);
    }
    if (total(next) === total(counts)) return counts.get(grammar.start);
    counts = next;
  }
}

export const leaves = (tree) => (tree.children ? tree.children.flatMap(leaves) : [tree.symbol]);

export function isTreeOf(grammar, { symbol, children }) {
  if (!children) return !isNonterminal(grammar, symbol);
  const rhs = children.map((child) => child.symbol).join(" ");
  return (
    grammar.productions.some((rule) => rule.lhs === symbol && rule.rhs.join(" ") === rhs) &&
    children.every((child) => isTreeOf(grammar, child))
  );
}

/** Whether one production, applied anywhere, turns one form into the other. */
export function isStep(grammar, from, to) {
  return from.some((symbol, at) =>
    grammar.productions.some(({ lhs, rhs }) => lhs === symbol && `${from.toSpliced(at, 1, ...rhs)}` === `${to}`),
  );
}

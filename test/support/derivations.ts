// Brute force over sentential forms, sharing nothing with the code under test.

/** Each sentential form of at most `maxLength` symbols, with the fewest steps that derive it from `start`. */
export function formsFrom(grammar, start, maxLength, maxSteps = Infinity) {
  const steps = new Map([[start.join(" "), 0]]);
  for (const [text, count] of steps) {
    if (count >= maxSteps) break;
    const form = text === "" ? [] : text.split(" ");
    form.forEach((symbol, at) => {
      for (const { lhs, rhs } of grammar.productions) {
        const next =
          lhs === symbol && form.length + rhs.length - 1 <= maxLength && form.toSpliced(at, 1, ...rhs).join(" ");
        if (next !== false && !steps.has(next)) steps.set(next, count + 1);
      }
    });
  }
  return steps;
}

/**
 * What the derivations of each symbol look like from outside: how they begin, how they end, and which symbols meet
 * in them. This is exact at any depth, where a list of forms would have to stop.
 */
export function setsByDerivation({ start, productions }) {
  const names = [...new Set(productions.map(({ lhs }) => lhs))];
  const symbols = new Set([...names, ...productions.flatMap(({ rhs }) => rhs)]);
  // An outline is the first and last symbol of a derived form, or "" for the empty form.
  const outlines = new Map([...symbols].map((symbol) => [symbol, new Set([`${symbol} ${symbol}`])]));
  const neighbours = new Set();
  const join = (left, right) => {
    if (left === "" || right === "") return left + right;
    const [[first, before], [after, last]] = [left.split(" "), right.split(" ")];
    neighbours.add(`${before} ${after}`);
    return `${first} ${last}`;
  };
  const extended = (lefts, symbol) =>
    new Set([...lefts].flatMap((left) => [...outlines.get(symbol)].map((right) => join(left, right))));
  const outlinesOf = (form) => form.reduce(extended, new Set([""]));
  const size = () => [...outlines.values()].reduce((total, set) => total + set.size, 0);
  for (let before = -1; before !== size(); ) {
    before = size();
    for (const { lhs, rhs } of productions) for (const outline of outlinesOf(rhs)) outlines.get(lhs).add(outline);
  }
  for (const outline of outlines.get(start)) join(outline, "$ $");
  const terminals = [...[...symbols].filter((symbol) => !names.includes(symbol)), "$"].sort();
  const byName = (holds) =>
    Object.fromEntries(names.map((name) => [name, terminals.filter((one) => holds(name, one))]));
  return {
    nullable: names.filter((name) => outlines.get(name).has("")),
    first: byName((name, one) => [...outlines.get(name)].some((outline) => outline.startsWith(`${one} `))),
    follow: byName((name, one) => neighbours.has(`${name} ${one}`)),
  };
}

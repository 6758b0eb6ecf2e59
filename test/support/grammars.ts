import { readFileSync } from "node:fs";
import fc from "fast-check";

const fixture = (name) => JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), "utf8")).cases;

export const courseExamples = fixture("course-examples");
export const typedGrammars = fixture("typed-grammars");
export const courseExample = (name) => courseExamples.find((example) => example.name === name);

/** "S -> a S | ε; A -> b", with spaces between symbols. It does not go through the product's reader. */
export function grammarOf(text) {
  const productions = text.split(/; |\n/).flatMap((rule) => {
    const [lhs, alternatives] = rule.trim().split(" -> ");
    return alternatives.split(" | ").map((rhs) => ({ lhs, rhs: rhs === "ε" ? [] : rhs.split(" ") }));
  });
  return { start: productions[0].lhs, productions };
}

function isReduced({ start, productions }) {
  const names = new Set(productions.map(({ lhs }) => lhs));
  const productive = new Set();
  const reached = new Set([start]);
  for (const _ of names) {
    for (const { lhs, rhs } of productions) {
      if (rhs.every((symbol) => !names.has(symbol) || productive.has(symbol))) productive.add(lhs);
      if (reached.has(lhs)) for (const symbol of rhs) reached.add(symbol);
    }
  }
  return [...names].every((name) => productive.has(name) && reached.has(name));
}

/** Small reduced grammars with no duplicate production, and anything else: ε, cycles, ambiguity. */
export const reducedGrammars = fc
  .integer({ min: 1, max: 4 })
  .chain((count) => {
    const names = ["S", "A", "B", "C"].slice(0, count);
    const rhs = fc.array(fc.constantFrom(...names, "a", "b", "c"), { maxLength: 3 });
    const alternatives = fc.uniqueArray(rhs, { minLength: 1, maxLength: 3, selector: String });
    return fc.tuple(...names.map(() => alternatives)).map((rules) => ({
      start: "S",
      productions: rules.flatMap((list, index) => list.map((rhs) => ({ lhs: names[index], rhs }))),
    }));
  })
  .filter(isReduced);

/** A seeded property test. */
export function forAll(arbitrary, check, numRuns = 200) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 20, numRuns },
  );
}

import { allowed, contradictionIn } from "./contradiction.js";
import { type Bounds, COUNTS, type Goal, isBottomUp } from "./goal.js";
import { clamp, type Interval } from "./interval.js";
import type { Recipe } from "./recipe.js";

const LEVELS = { easy: 0, medium: 1, hard: 2 };

/** By difficulty. */
const USUAL_MISTAKES = [
  ["first-stops-at-nullable", "follow-no-inheritance"],
  ["first-stops-at-nullable", "follow-stops-at-nullable", "follow-inherits-only-when-last"],
  [
    "nullable-direct-only",
    "first-stops-at-nullable",
    "follow-stops-at-nullable",
    "follow-inherits-only-when-last",
    "table-literal-epsilon-only",
  ],
];

/** Adds each field of each suggestion that is not set yet and contradicts nothing. */
function adopt(recipe: Recipe, suggestions: readonly Recipe[]): Recipe {
  let adopted = recipe;
  for (const [field, value] of suggestions.flatMap((suggestion) => Object.entries(suggestion))) {
    const wider = { ...adopted, [field]: value };
    if (adopted[field as keyof Recipe] === undefined && !contradictionIn(wider)) adopted = wider;
  }
  return adopted;
}

/** The sizes that suit the class and the difficulty, bent to the counts that the recipe sets. */
function usualSizes(recipe: Recipe, level: number): Bounds {
  const bottomUp = isBottomUp(recipe.class ?? "ll1");
  const fit = (count: (typeof COUNTS)[number], wish: number): number => clamp(wish, allowed(recipe, count));
  const usual = bottomUp ? 3 + (level >> 1) : 4 + level;
  const byProductions = fit("productions", 2 * usual) >> 1;
  const nonterminals = fit("nonterminals", Math.max(byProductions, allowed(recipe, "epsilonProductions")[0] + 1));
  const room = allowed(recipe, "productions")[1] - nonterminals;
  const empty = fit("epsilonProductions", bottomUp ? 0 : Math.min(room, Math.ceil((nonterminals * (level + 2)) / 8)));
  const productions = fit("productions", Math.max(2 * nonterminals - (level === 0 ? 1 : 0), nonterminals + 2));
  const terminals = fit("terminals", Math.max(3, (productions + 1) >> 1));
  const exactly = (value: number): Interval => [value, value];
  return {
    nonterminals: exactly(nonterminals),
    productions: exactly(productions),
    terminals: exactly(terminals),
    epsilonProductions: exactly(empty),
  };
}

/** Any size that the recipe allows, within reach of the usual one. */
function widened(recipe: Recipe, usual: Bounds): Bounds {
  const bounds: Partial<Record<keyof Bounds, Interval>> = {};
  for (const count of COUNTS) {
    const open = allowed(recipe, count);
    const near = usual[count];
    if (recipe[count] !== undefined) bounds[count] = open;
    else if (near) bounds[count] = [clamp(near[0] >> 1, open), clamp(near[1] + (near[1] >> 1) + 2, open)];
  }
  return bounds;
}

function goalOf(recipe: Recipe, bounds: Bounds, exposes: readonly string[]): Goal {
  const { style, leftRecursion, conflict, commonPrefix, repairable } = recipe;
  return {
    class: recipe.class ?? "not-ll1",
    style,
    leftRecursion,
    conflict,
    commonPrefix,
    repairable,
    bounds,
    exposes,
  };
}

/**
 * The goals that meet a teacher's recipe, best first. The first takes the questions' suggestions and every default;
 * each next one asks for less, so that no default can make a recipe impossible. `canShow` tells whether some
 * question is open to a mistake.
 */
export function goalsFor(written: Recipe, suggestions: readonly Recipe[], canShow: (id: string) => boolean): Goal[] {
  const suggested = adopt(written, [...suggestions, { class: "ll1" }]);
  const bare = adopt(written, [{ class: "ll1" }]);
  const level = LEVELS[suggested.difficulty ?? "medium"];
  const required = written.exposes ?? [];
  const wished = written.exposes ?? (suggested.exposes ?? USUAL_MISTAKES[level]).filter(canShow);
  const usual = usualSizes(suggested, level);
  const wide = widened(written, usualSizes(written, level));
  return [
    goalOf(suggested, usual, wished),
    goalOf(suggested, wide, wished),
    goalOf(suggested, wide, required),
    { ...goalOf(bare, wide, required), anyShape: true },
  ];
}

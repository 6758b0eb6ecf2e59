import { analysisOf } from "../../analysis/analysis.js";
import { nullableRounds } from "../../analysis/rounds.js";
import { lexiconOf } from "../../grammar/lexicon.js";
import { showSet } from "../../grammar/notation.js";
import { NULLABLE_MISTAKES } from "../../mistakes/ll1.js";
import type { JsonObject } from "../../support/json.js";
import type { Entry } from "../entry.js";
import { listOf, say } from "../exhibits.js";
import type { Problem, QuestionKind, Terms } from "../kind.js";
import { markSet } from "../marking.js";
import { readSet } from "../read-set.js";
import { whyNotNullable, whyNullable } from "./reasons.js";
import { runOn } from "./run.js";

function nullableOn(problem: Problem, terms: Terms): string[] {
  const { nullable } = runOn(problem, terms);
  return analysisOf(problem.grammar).indexed.names.filter((_, symbol) => nullable[symbol]);
}

export const nullableKind: QuestionKind<JsonObject, Entry<readonly string[]>> = {
  name: "nullable",
  points: 1,
  mistakes: NULLABLE_MISTAKES,
  isDispensable: ({ notation }) => notation.epsilonInFirst,
  work: ({ grammar }) => analysisOf(grammar).nullable.length,
  prompt: () => [say("nullable.prompt")],
  shape: ({ notation }) => ({ type: "single", label: notation.nullable, field: { type: "set", of: "nonterminals" } }),
  solve: nullableOn,
  read: ({ grammar }, answer) => readSet(answer, lexiconOf(grammar)),
  mark: (problem, reading, terms) => ({
    cells: [
      markSet([], reading, nullableOn(problem, terms), {
        show: (members) => showSet(members, problem.notation),
        missing: (member) => whyNullable(problem, [member]),
        extra: (member) => whyNotNullable(problem, [member]),
      }),
    ],
  }),
  explain(problem) {
    const analysis = analysisOf(problem.grammar);
    const rounds = nullableRounds(analysis.indexed);
    const foundIn = (name: string): number => rounds.findIndex((round) => round[analysis.number(name)]);
    const found = analysis.nullable.toSorted((a, b) => foundIn(a) - foundIn(b));
    return [
      ...listOf(found.map((name) => whyNullable(problem, [name]))),
      say(found.length > 0 ? "nullable.no-other" : "nullable.none"),
    ];
  },
};

import { analysisOf } from "../../analysis/analysis.js";
import { conflictInput } from "../../analysis/ll/conflict-input.js";
import type { Conflict, ConflictKind } from "../../analysis/ll/conflicts.js";
import { showForm, showMember, showProduction } from "../../grammar/notation.js";
import { type Finding, finding } from "../../support/finding.js";
import { listOf, say } from "../exhibits.js";
import type { Exhibit } from "../figure.js";
import type { Problem } from "../kind.js";
import { whyPredicted } from "./reasons.js";

export function conflictName(kind: ConflictKind): Finding {
  return finding(`conflict.${kind}`);
}

/** The cell, its kind and an input that reaches it, then why each production is in it. */
export function whyConflict(problem: Problem<unknown>, conflict: Conflict): Finding[] {
  const { grammar, notation } = problem;
  const { nonterminal, lookahead, productions, kinds } = conflict;
  const input = conflictInput(grammar, conflict);
  return [
    finding("why.conflict", {
      nonterminal,
      member: showMember(lookahead, notation),
      productions: productions.map((index) => showProduction(grammar.productions[index], notation)),
      kinds: kinds.map(conflictName),
      input: input && showForm([...input, lookahead], notation),
    }),
    ...productions.map((index) => whyPredicted(problem, index, lookahead)),
  ];
}

export function workedConflicts(problem: Problem<unknown>): Exhibit[] {
  const { conflicts } = analysisOf(problem.grammar);
  if (conflicts.length === 0) return [say("why.no-conflict")];
  return conflicts.flatMap((conflict) => {
    const [cell, ...entries] = whyConflict(problem, conflict);
    return [say(cell.key, cell.values), ...listOf(entries)];
  });
}

import { hasLookaheads, METHOD_NAMES } from "../../analysis/lr/analysis.js";
import { COMPLETE, lhsOf } from "../../analysis/lr/items.js";
import { resolveConflicts } from "../../analysis/lr/precedence.js";
import { showSet } from "../../grammar/notation.js";
import { FOLLOW_MISTAKES } from "../../mistakes/ll1.js";
import { DUPLICATE_STATE, LR_TABLE_MISTAKES } from "../../mistakes/lr.js";
import { withDuplicateState } from "../../mistakes/lr-run.js";
import { sum } from "../../support/collections.js";
import { finding } from "../../support/finding.js";
import { listOf, say, tableOf } from "../exhibits.js";
import type { Exhibit } from "../figure.js";
import type { Problem, QuestionKind } from "../kind.js";
import { followKind } from "../ll1/follow.js";
import { automatonKind } from "./automaton.js";
import { describeConflicts, describeDecision } from "./describe-conflicts.js";
import {
  actionsLegend,
  augmentedRule,
  automatonFigures,
  declarations,
  printedAutomaton,
  stateRows,
  tableColumns,
} from "./figures.js";
import { markLrTable } from "./mark-table.js";
import { precedenceKind } from "./precedence.js";
import { automatonOn, buildsOn, derivedTable, namerOf, resolved, trueTable } from "./run.js";
import {
  checkSize,
  type LrParams,
  lrOf,
  METHOD_OPTION,
  methodOf,
  recipeForMethod,
  SHOW_AUTOMATON_OPTION,
} from "./setting.js";
import { ACTION_KEYS, showAction, showItem, showState, symbolNames } from "./show.js";
import { type LrTableReading, readLrTable } from "./written-table.js";

/** Each complete item, and the columns in which it is reduced. */
function workedReductions(problem: Problem<LrParams>): Exhibit {
  const { notation } = problem;
  const method = methodOf(problem.params);
  const { grammar, states } = lrOf(problem).automaton(method);
  const rows = lrOf(problem)
    .table(method)
    .flatMap((row, state) =>
      states[state].items
        .filter((item) => grammar.next[item] === COMPLETE && grammar.rule[item] > 0)
        .map((item) => {
          const reduce = { type: "reduce", number: grammar.rule[item] } as const;
          const columns = [...row.keys()]
            .filter((symbol) =>
              row.get(symbol)?.some(({ type, number }) => type === "reduce" && number === reduce.number),
            )
            .sort((a, b) => a - b);
          const set = showSet(symbolNames(problem, columns), notation);
          const on = finding(`lr-table.on-${hasLookaheads(method) ? "lookaheads" : method}`, {
            set,
            lhs: grammar.names[lhsOf(grammar, item)],
          });
          return [showState(state, notation), showItem(problem, item), showAction(reduce, notation), on];
        }),
    );
  const head = ["lr.state", "lr-table.complete-item", "trace.action", "lr-table.columns"].map((key) => finding(key));
  return { ...tableOf(head, rows), align: "left" };
}

function explain(problem: Problem<LrParams>): Exhibit[] {
  const method = methodOf(problem.params);
  const analysis = lrOf(problem);
  const conflicts = analysis.conflicts(method);
  const { decisions } = resolveConflicts(problem.grammar, analysis.grammar, analysis.table(method));
  const conflicting = conflicts.map(({ state }) => state);
  const isOnSheet = problem.params.showAutomaton && conflicts.length === 0;
  return [
    say("lr-table.explain-moves"),
    ...(isOnSheet ? [] : automatonFigures(problem, analysis.automaton(method), conflicting)),
    say("lr-table.explain-reductions"),
    workedReductions(problem),
    say("lr.verdict", { name: METHOD_NAMES[method], count: conflicts.length }),
    ...listOf(describeConflicts(problem, method, conflicts)),
    ...(decisions.length > 0 ? [say("lr.decided")] : []),
    ...listOf(decisions.map((decision) => describeDecision(problem, decision))),
  ];
}

export const lrTableKind: QuestionKind<LrParams, LrTableReading> = {
  name: "lr-table",
  points: 6,
  options: { method: METHOD_OPTION, showAutomaton: SHOW_AUTOMATON_OPTION },
  restsOn: [followKind, automatonKind, precedenceKind],
  suffices: true,
  buildsOn,
  mistakes: [...LR_TABLE_MISTAKES, DUPLICATE_STATE, ...FOLLOW_MISTAKES],
  recipe: recipeForMethod,
  pose: checkSize,
  work: (problem) =>
    sum(trueTable(problem, methodOf(problem.params)).flatMap((row) => [...row.values()].map(({ length }) => length))),
  prompt: (problem) => [
    say("lr-table.prompt", {
      name: METHOD_NAMES[methodOf(problem.params)],
      printed: problem.params.showAutomaton,
      precedence: Boolean(problem.grammar.precedence?.length),
    }),
    actionsLegend(problem, "lr-table.legend"),
    augmentedRule(problem),
    ...declarations(problem),
    ...printedAutomaton(problem),
  ],
  shape(problem) {
    const { length } = trueTable(problem, methodOf(problem.params));
    const printed = problem.params.showAutomaton;
    const rows = stateRows(problem, length);
    return {
      type: "grid",
      corner: finding("lr.state"),
      rows: printed ? rows.slice(0, length) : rows,
      columns: symbolNames(problem, tableColumns(problem)).map((key) => ({
        key,
        label: key,
        field: { type: "text", palette: ACTION_KEYS },
      })),
      sparse: true,
      openRows: !printed,
    };
  },
  solve(problem, terms) {
    const states = automatonOn(problem, terms);
    const duplicates = terms.rules.includes(DUPLICATE_STATE.id) && !problem.params.showAutomaton;
    const automaton = duplicates ? withDuplicateState(states.automaton) : states.automaton;
    const { table } = resolved(problem, terms, derivedTable(problem, terms, { ...states, automaton }));
    const nameOf = namerOf(states);
    const rows = table.map((row, state) => {
      const cells = [...row]
        .sort(([a], [b]) => a - b)
        .map(([symbol, actions]) => {
          const shown = actions.map((action) => showAction(action, problem.notation, nameOf));
          return [symbolNames(problem, [symbol])[0], shown.length === 1 ? shown[0] : shown];
        });
      return [nameOf(state), Object.fromEntries(cells)];
    });
    return Object.fromEntries(rows);
  },
  read: readLrTable,
  mark: markLrTable,
  explain,
};

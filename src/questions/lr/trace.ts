import { METHOD_NAMES } from "../../analysis/lr/analysis.js";
import { type LrTrace, lrTrace } from "../../analysis/lr/trace.js";
import { showForm } from "../../grammar/notation.js";
import { EPSILON_POPS } from "../../mistakes/lr.js";
import { poppingEpsilon } from "../../mistakes/lr-run.js";
import { finding } from "../../support/finding.js";
import { say } from "../exhibits.js";
import { type Problem, type QuestionKind, type Terms, TRUE_TERMS } from "../kind.js";
import { followKind } from "../ll1/follow.js";
import { DIGITS, roomFor } from "../shape.js";
import { stepsOption, WORD_OPTION, type WordParams, wordOf } from "../words/word.js";
import type { States } from "./as-written.js";
import { automatonKind } from "./automaton.js";
import { actionsLegend, declarations, restOfInput, showStack, tableFigure, workedTrace } from "./figures.js";
import { ERROR_ACTION, LrTraceMarker } from "./mark-trace.js";
import { LR_TRACE_STEPS, poseLrTrace, wordNumbers } from "./pose-trace.js";
import { precedenceKind } from "./precedence.js";
import { readLrTrace, type TraceReading } from "./read-trace.js";
import { buildsOn, earlierNames, givenTable, namerOf, namesOn, resolved, trueTable } from "./run.js";
import { itemGrammar, type LrParams, METHOD_OPTION, methodOf, recipeForMethod } from "./setting.js";
import { ACTION_KEYS, showAction } from "./show.js";
import { lrTableKind } from "./table.js";

interface Params extends LrParams, WordParams {
  readonly showTable?: boolean;
  readonly outcome?: "accepted" | "rejected" | "either";
}

const numbersOf = (problem: Problem<Params>): number[] => wordNumbers(problem, wordOf(problem));

function traceOn(problem: Problem<Params>, terms: Terms): States & LrTrace {
  const ofTable = problem.params.showTable ? TRUE_TERMS : terms;
  const on = givenTable(problem, ofTable) ?? resolved(problem, ofTable);
  const grammar = terms.rules.includes(EPSILON_POPS.id) ? poppingEpsilon(itemGrammar(problem)) : itemGrammar(problem);
  return { ...on, ...lrTrace(grammar, on.table, numbersOf(problem), on.origins.indexOf(0)) };
}

export const lrTraceKind: QuestionKind<Params, TraceReading> = {
  name: "lr-trace",
  points: 4,
  options: {
    method: METHOD_OPTION,
    word: WORD_OPTION,
    steps: stepsOption(LR_TRACE_STEPS),
    outcome: {
      enum: ["accepted", "rejected", "either"],
      description: "Whether a drawn word is in the language (default accepted). The sheet tells of rejected only.",
    },
    showTable: {
      type: "boolean",
      description: "Print the table on the sheet (default false: students work from their own).",
    },
  },
  restsOn: [followKind, automatonKind, precedenceKind, lrTableKind],
  buildsOn: (params, earlier) => !params.showTable && buildsOn(params, earlier),
  mistakes: [EPSILON_POPS],
  recipe: recipeForMethod,
  pose: poseLrTrace,
  work: (problem) => traceOn(problem, TRUE_TERMS).steps.length,
  prompt(problem) {
    const { showTable, outcome } = problem.params;
    const method = methodOf(problem.params);
    return [
      say("lr-trace.prompt", { name: METHOD_NAMES[method], printed: showTable, rejected: outcome === "rejected" }),
      say("words.word", { word: showForm(wordOf(problem), problem.notation) }),
      actionsLegend(problem, "lr-trace.legend"),
      ...(showTable ? [tableFigure(problem, trueTable(problem, method))] : declarations(problem)),
    ];
  },
  shape: (problem) => ({
    type: "steps",
    columns: [
      { key: "stack", label: finding("trace.stack"), field: { type: "text", palette: DIGITS } },
      { key: "input", label: finding("trace.input"), field: { type: "symbols" } },
      {
        key: "action",
        label: finding("trace.action"),
        field: { type: "text", palette: [...ACTION_KEYS, ERROR_ACTION] },
      },
    ],
    lines: roomFor(traceOn(problem, TRUE_TERMS).steps.length),
    numberedFrom: 1,
    corner: finding("words.step"),
  }),
  solve(problem, terms) {
    const trace = traceOn(problem, terms);
    const nameOf = namerOf(trace);
    return trace.steps.map(({ states, symbols, position, action }) => ({
      stack: showStack(problem, states.map(nameOf), symbols),
      input: restOfInput(problem, numbersOf(problem), position).join(" "),
      action: action ? showAction(action, problem.notation, nameOf) : ERROR_ACTION,
    }));
  },
  read: readLrTrace,
  mark(problem, reading, terms) {
    const trace = traceOn(problem, terms);
    const marker = new LrTraceMarker(problem, numbersOf(problem), trace.steps, Boolean(problem.params.showTable));
    return { cells: marker.mark(reading, namesOn(trace, earlierNames(problem, terms).at(-1))) };
  },
  explain: (problem) =>
    workedTrace(
      problem,
      trueTable(problem, methodOf(problem.params)),
      traceOn(problem, TRUE_TERMS),
      numbersOf(problem),
    ),
};

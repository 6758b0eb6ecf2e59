import type { Action, PredictiveParser, TraceStep } from "../../analysis/ll/trace.js";
import { showForm } from "../../grammar/notation.js";
import { LL1_MISTAKES } from "../../mistakes/ll1.js";
import { TABLE_K_MISTAKES } from "../../mistakes/llk.js";
import { StudentParser, TRACE_MISTAKES } from "../../mistakes/words.js";
import { memoize } from "../../support/collections.js";
import { finding } from "../../support/finding.js";
import type { Entry } from "../entry.js";
import { listOf, say } from "../exhibits.js";
import type { Given, Problem, QuestionKind, Terms } from "../kind.js";
import { tableOn, termsOfTable } from "../ll1/run.js";
import { tableKind } from "../ll1/table.js";
import { tableKKind, tableKOn } from "../llk/table.js";
import { DIGITS, roomFor, type Shape } from "../shape.js";
import { listedActions, listJson, MAX_TRACE_STEPS, TraceMarker } from "./mark-trace.js";
import { poseTrace, TRACE_STEPS, trueParser } from "./pose-trace.js";
import { readActionList, readSteps, TRACE_COLUMNS, type WrittenStep } from "./read-trace.js";
import { type StackTop, showAction, showStack, traceTable, whyAction, wordLine } from "./show.js";
import { stepsOption, WORD_OPTION, type WordParams, wordOf } from "./word.js";

interface Params extends WordParams {
  readonly k?: number;
  readonly form?: "steps" | "productions";
  readonly stackTop?: StackTop;
  readonly outcome?: "accepted" | "rejected" | "either";
}

type Reading = { readonly steps: Entry<Entry<WrittenStep>[]> } | { readonly list: Entry<Action[]> };

const KEYWORDS = { match: "trace.match", accept: "trace.accept", error: "trace.error" };

function parserOn(problem: Problem<Params>, terms: Terms): PredictiveParser {
  const { k = 1 } = problem.params;
  const hasSameK = (given: Given): boolean => (given.problem.params.k ?? 1) === k;
  const own = termsOfTable({
    ...terms,
    givens: terms.givens.filter(hasSameK),
    earlier: terms.earlier.filter(hasSameK),
  });
  const table = k === 1 ? tableOn(problem, own) : tableKOn({ ...problem, params: { k } }, own);
  return new StudentParser(problem.grammar, table, k, terms.rules);
}

const keyOf = memoize((problem: Problem<Params>): TraceStep[] =>
  trueParser(problem.grammar, problem.params.k ?? 1).trace(wordOf(problem), MAX_TRACE_STEPS),
);

export const traceKind: QuestionKind<Params, Reading> = {
  name: "trace",
  points: 4,
  options: {
    word: WORD_OPTION,
    steps: stepsOption(TRACE_STEPS),
    outcome: {
      enum: ["accepted", "rejected", "either"],
      description: "Whether a drawn word is in the language (default accepted). The sheet tells of rejected only.",
    },
    form: {
      enum: ["steps", "productions"],
      description: "Stack, input and action at each step (the default), or only the productions applied.",
    },
    stackTop: { enum: ["left", "right"], description: "The end at which a stack's top is printed (default left)." },
    k: { type: "integer", minimum: 1, maximum: 3, description: "Symbols of lookahead (default 1)." },
  },
  restsOn: [tableKind, tableKKind].flatMap((table) => [...(table.restsOn ?? []), table]),
  mistakes: [...LL1_MISTAKES, ...TABLE_K_MISTAKES, ...TRACE_MISTAKES],
  recipe: ({ k = 1 }) => ({ class: k === 1 ? "ll1" : "ll2-only" }),
  pose: poseTrace,
  work: (problem) => keyOf(problem).length,
  prompt(problem) {
    const { k = 1, form, stackTop, outcome } = problem.params;
    const [steps, rejected] = [form !== "productions", outcome === "rejected"];
    return [
      say("trace.prompt", { k, strong: k > 1, steps, rejected, left: stackTop !== "right" }),
      wordLine(wordOf(problem), problem.notation),
      ...(steps ? [say("trace.actions")] : rejected ? [] : [say("trace.ending")]),
    ];
  },
  shape(problem): Shape {
    if (problem.params.form === "productions")
      return {
        type: "single",
        label: finding("trace.productions"),
        field: { type: "text", palette: DIGITS, keywords: KEYWORDS },
      };
    const palette = [problem.notation.arrow, ...DIGITS];
    const columns = TRACE_COLUMNS.map((key) => ({
      key,
      label: finding(`trace.${key}`),
      field:
        key === "action" ? ({ type: "text", palette, keywords: KEYWORDS } as const) : ({ type: "symbols" } as const),
    }));
    return {
      type: "steps",
      columns,
      lines: roomFor(keyOf(problem).length),
      numberedFrom: 1,
      corner: finding("words.step"),
    };
  },
  solve(problem, terms) {
    const { grammar, notation, params } = problem;
    const steps = parserOn(problem, terms).trace(wordOf(problem), MAX_TRACE_STEPS);
    if (params.form === "productions") return listJson(listedActions(steps));
    return steps.map(({ stack, input, action }) => {
      const shown = showAction(grammar, action, undefined, notation);
      return {
        stack: showStack(stack, params.stackTop ?? "left", notation),
        input: showForm(input, notation),
        action: typeof shown === "string" ? shown : action === "match" ? `match ${input[0]}` : action,
      };
    });
  },
  read: (problem, answer) =>
    problem.params.form === "productions"
      ? { list: readActionList(answer, problem) }
      : { steps: readSteps(answer, problem, problem.params.stackTop ?? "left") },
  mark(problem, reading, terms) {
    const { stackTop = "left", outcome } = problem.params;
    const marker = new TraceMarker(parserOn(problem, terms), wordOf(problem), stackTop, problem.notation);
    return {
      cells:
        "list" in reading ? [marker.markList(reading.list, outcome === "rejected")] : marker.markSteps(reading.steps),
    };
  },
  explain(problem) {
    const { grammar, notation, params } = problem;
    const parser = trueParser(grammar, params.k ?? 1);
    const steps = keyOf(problem);
    const reasons = steps.flatMap((step, at) =>
      step.action === "match" ? [] : finding("trace.at-step", { step: at + 1, why: whyAction(parser, step, notation) }),
    );
    const table = params.form === "productions" ? [traceTable(parser, steps, params.stackTop ?? "left", notation)] : [];
    return [...table, ...listOf(reasons)];
  },
};

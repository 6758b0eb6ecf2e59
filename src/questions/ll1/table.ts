import { analysisOf } from "../../analysis/analysis.js";
import { showProduction } from "../../grammar/notation.js";
import { LL1_MISTAKES } from "../../mistakes/ll1.js";
import { FIRST_OF_LEFT_SIDE } from "../../mistakes/ll1-run.js";
import { finding } from "../../support/finding.js";
import type { JsonObject } from "../../support/json.js";
import { say } from "../exhibits.js";
import type { QuestionKind } from "../kind.js";
import { llTableJson, llTableShape, markLlTable, readLlTable, type TableReading } from "../ll-table.js";
import { firstKind } from "./first.js";
import { followKind } from "./follow.js";
import { nullableKind } from "./nullable.js";
import { predictKind, predictMembers, workedPredict } from "./predict.js";
import { whyNotPredicted, whyPredicted } from "./reasons.js";
import { isForOneLookahead, tableOn } from "./run.js";

export const tableKind: QuestionKind<JsonObject, TableReading> = {
  name: "table",
  handles: isForOneLookahead,
  points: 4,
  restsOn: [nullableKind, firstKind, followKind, predictKind],
  suffices: true,
  shortcuts: [FIRST_OF_LEFT_SIDE],
  mistakes: LL1_MISTAKES,
  work: predictMembers,
  prompt: ({ notation }) => [
    say("table.prompt", { numbers: notation.tableCells === "numbers", errorCell: notation.errorCell }),
  ],
  shape: (problem) => llTableShape(problem, analysisOf(problem.grammar).lookaheads),
  solve: (problem, terms) => llTableJson(tableOn(problem, terms)),
  read: (problem, answer) => readLlTable(answer, problem, analysisOf(problem.grammar).lookaheads),
  mark(problem, reading, terms) {
    const { grammar, notation } = problem;
    return markLlTable(reading, tableOn(problem, terms), problem, analysisOf(grammar).lookaheads, {
      missing: (_, lookahead, index) => whyPredicted(problem, index, lookahead),
      extra: (lhs, lookahead, index) =>
        grammar.productions[index].lhs === lhs
          ? whyNotPredicted(problem, index, lookahead)
          : finding("why.other-row", { production: showProduction(grammar.productions[index], notation), lhs }),
    });
  },
  explain: workedPredict,
};

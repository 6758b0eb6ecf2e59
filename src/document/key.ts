import { TRUE_TERMS } from "../questions/kind.js";
import type { PosedQuestion, Sheet } from "../questions/sheet.js";
import { answerBlocks } from "./answer-blocks.js";
import type { Block, Document } from "./blocks.js";
import { wordFigures } from "./figures.js";
import { studentDocument } from "./outline.js";
import { posedBlocks } from "./sheet.js";
import type { Wording } from "./wording.js";

export function solutionBlocks({ kind, problem }: PosedQuestion, wording: Wording): Block[] {
  return answerBlocks(kind.shape(problem), kind.solve(problem, TRUE_TERMS), problem, wording);
}

export function workingBlocks({ kind, problem }: PosedQuestion, wording: Wording): Block[] {
  return wordFigures(kind.explain(problem), wording);
}

/** The sheet filled in, with the working under each answer. */
export function keyDocument(sheet: Sheet, wording: Wording): Document {
  const printed = new Set<string>();
  // Two questions can share their working, such as the predict sets and the table.
  const working = (posed: PosedQuestion): Block[] => {
    const all = workingBlocks(posed, wording);
    const texts = all.map((block) => JSON.stringify([posed.problem.grammar, block]));
    if (texts.every((text) => printed.has(text))) return [];
    for (const text of texts) printed.add(text);
    return all;
  };
  const blocks = posedBlocks(sheet, wording, (posed) => solutionBlocks(posed, wording), working);
  return studentDocument(sheet, wording.say("key.subtitle"), blocks, wording);
}

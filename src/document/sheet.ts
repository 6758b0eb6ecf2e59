import { type PosedQuestion, posedExercises, type Sheet } from "../questions/sheet.js";
import { blankBlocks } from "./blank-blocks.js";
import type { Block, Document } from "./blocks.js";
import {
  exerciseOpening,
  paragraphsOf,
  pointsOf,
  promptBlocks,
  questionNumber,
  questionTitle,
  studentDocument,
} from "./outline.js";
import type { Wording } from "./wording.js";

/** Each exercise and question with its points. `answer` stays on the page of its question; `after` may run on. */
export function posedBlocks(
  sheet: Sheet,
  wording: Wording,
  answer: (posed: PosedQuestion) => Block[],
  after: (posed: PosedQuestion) => Block[] = () => [],
): Block[] {
  const points = (count: number): string => wording.say("sheet.points", { points: count });
  return posedExercises(sheet).flatMap((exercise, at) => [
    exerciseOpening(sheet, exercise, points(pointsOf({ exercises: [exercise.exercise] })), wording),
    ...exercise.questions.flatMap((posed, position): Block[] => {
      const text = questionTitle(posed, questionNumber(sheet, at, position), wording);
      const heading: Block = { type: "heading", level: 2, text, aside: points(posed.question.points) };
      return [
        { type: "together", blocks: [heading, ...promptBlocks(posed, wording), ...answer(posed)] },
        ...after(posed),
      ];
    }),
  ]);
}

export function sheetDocument(sheet: Sheet, wording: Wording): Document {
  const points = pointsOf(sheet);
  const { total = points } = sheet;
  const scaling: Block = { type: "paragraph", tone: "muted", text: wording.say("sheet.scaled", { points, total }) };
  const blocks = [
    ...paragraphsOf(sheet.instructions),
    ...(total === points ? [] : [scaling]),
    ...posedBlocks(sheet, wording, (posed) => blankBlocks(posed, wording)),
  ];
  return studentDocument(sheet, undefined, blocks, wording);
}

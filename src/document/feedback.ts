import { completenessOf } from "../grading/completeness.js";
import type { MarkedExercise, MarkedQuestion, MarkedSheet, Override } from "../grading/marked.js";
import { finalMark } from "../grading/record.js";
import type { Verdict } from "../questions/marking.js";
import type { SelfCheck, Sheet } from "../questions/sheet.js";
import { unique } from "../support/collections.js";
import { finding, type Phrase } from "../support/finding.js";
import type { Block, Document } from "./blocks.js";
import { wordFigures } from "./figures.js";
import { solutionBlocks, workingBlocks } from "./key.js";
import { MarkedAnswer } from "./marked-blocks.js";
import {
  exerciseOpening,
  kindText,
  pointsOf,
  promptBlocks,
  questionNumber,
  questionTitle,
  studentDocument,
} from "./outline.js";
import { diagnosisOf, rootCauses } from "./root-causes.js";
import { EXPECTED_SIGN, VERDICT_SIGNS } from "./verdict-signs.js";
import type { Wording } from "./wording.js";

type Disclosure = Exclude<SelfCheck, "format">;

/** A marked sheet, told as far as `level` allows. */
export class Feedback {
  private readonly taught = new Set<string>();

  constructor(
    private readonly marked: MarkedSheet,
    private readonly level: Disclosure,
    private readonly wording: Wording,
  ) {}

  blocks(): Block[] {
    const { marked, wording } = this;
    const { sheet, exercises, override, notices } = marked;
    const points = pointsOf(sheet);
    const isScaled = marked.max !== points && override?.score === undefined;
    const earned = exercises.reduce((total, { score }) => total + score, 0);
    const isPerfect = finalMark(marked) >= marked.max;
    return [
      ...this.teacher(override),
      ...this.say([marked.review.length > 0 && finding("feedback.provisional")], "strong"),
      ...(this.level === "solution" ? rootCauses(marked, wording) : []),
      ...this.say([isPerfect && finding("feedback.perfect"), ...notices]),
      ...this.say(
        [isScaled && finding("feedback.scaled", { earned, points, total: marked.max }), this.legend()],
        "muted",
      ),
      ...exercises.flatMap((exercise, at) => [
        exerciseOpening(sheet, exercise, this.outOf(exercise.score, exercise.max), wording),
        ...exercise.questions.flatMap((question) => this.question(sheet, exercise, at, question)),
      ]),
    ];
  }

  outOf(score: number, max: number): string {
    return this.wording.say("feedback.out-of", { score, max });
  }

  private question(sheet: Sheet, exercise: MarkedExercise, at: number, marked: MarkedQuestion): Block[] {
    const { wording, level } = this;
    const { kind, problem, question } = marked;
    const text = questionTitle(marked, questionNumber(sheet, at, exercise.questions.indexOf(marked)), wording);
    const heading: Block = { type: "heading", level: 2, text, aside: this.outOf(marked.score, question.points) };
    const reveals = level === "solution";
    // The statement matters when it holds something of the student's own, such as a word.
    const isPersonal = Object.keys(question.params).length > 0 || question.prompt !== undefined;
    const opening = [heading, ...(isPersonal ? promptBlocks(marked, wording) : []), ...this.teacher(marked.override)];
    if (!completenessOf(marked).started) {
      const onPaper = marked.override?.score !== undefined || this.marked.override?.score !== undefined;
      const why = marked.review ?? (!onPaper && finding("feedback.not-answered"));
      const solution = reveals ? [...this.say([finding("feedback.solution")]), ...solutionBlocks(marked, wording)] : [];
      const blocks = [...opening, ...this.say([why], "muted"), ...solution];
      return [{ type: "together", blocks }, ...(reveals ? workingBlocks(marked, wording) : [])];
    }
    const { grid, others, remarks } = this.onAnswer(at, marked);
    return [
      { type: "together", blocks: [...opening, ...grid, ...others] },
      ...wordFigures(kind.preview?.(problem, marked.reading) ?? [], wording),
      ...remarks,
    ];
  }

  /** A question of exercise `at` that was answered: its marked boxes, the marks that are no box, and what is said. */
  onAnswer(at: number, marked: MarkedQuestion): Record<"grid" | "others" | "remarks", Block[]> {
    const { wording, level } = this;
    const { sheet } = this.marked;
    const exercise = this.marked.exercises[at];
    const { cells } = marked;
    const reveals = level === "solution";
    const numberOf = (id: string): string =>
      questionNumber(
        sheet,
        at,
        exercise.questions.findIndex((other) => other.question.id === id),
      );
    const { grid, others, reasons } = new MarkedAnswer(marked, reveals, wording).blocks();
    const follows = unique(cells.flatMap((cell) => cell.follows ?? [])).map(numberOf);
    const followed = cells.filter(({ verdict }) => verdict === "follow-through").length;
    const percent = Math.round(sheet.scoring.followThrough * 100);
    const diagnosis = level === "marks" ? undefined : diagnosisOf(marked, this.taught);
    const needsHint = level === "hints" && !diagnosis && cells.some(({ credit }) => credit < 1);
    const remarks = [
      ...this.say([followed > 0 && finding("feedback.follow-through", { count: followed, follows, percent })]),
      ...this.say([diagnosis, needsHint && kindText(marked, "hint", wording)]),
      ...reasons,
      ...this.say([...marked.notices, ...(reveals ? [...marked.notes, marked.review] : [])], "muted"),
    ];
    return { grid, others, remarks };
  }

  private teacher(override: Override | undefined): Block[] {
    if (!override) return [];
    const set = override.score === undefined ? [] : [this.wording.say("feedback.overridden")];
    const lines = [...(override.comment?.split(/\r?\n/) ?? []), ...set];
    return lines.length > 0 ? [{ type: "callout", title: this.wording.say("feedback.teacher"), lines }] : [];
  }

  /** Only the signs that this sheet bears. */
  private legend(): string {
    const started = this.marked.exercises
      .flatMap(({ questions }) => questions)
      .filter((one) => completenessOf(one).started);
    const used = new Set(started.flatMap(({ cells }) => cells.map(({ verdict }) => verdict)));
    const entries = (Object.keys(VERDICT_SIGNS) as Verdict[])
      .filter((verdict) => used.has(verdict))
      .map((verdict) => [VERDICT_SIGNS[verdict], `verdict.${verdict}`]);
    used.delete("correct");
    if (this.level === "solution" && used.size > 0) entries.push([EXPECTED_SIGN, "feedback.expected"]);
    return entries.map(([sign, key]) => `${sign} ${this.wording.say(key)}`.replaceAll(" ", "\u00a0")).join("\u2003");
  }

  private say(phrases: readonly (Phrase | false | undefined)[], tone?: "strong" | "muted"): Block[] {
    return phrases.flatMap((phrase): Block[] =>
      phrase ? [{ type: "paragraph", tone, text: this.wording.text(phrase) }] : [],
    );
  }
}

export function feedbackDocument(marked: MarkedSheet, wording: Wording, level: Disclosure = "solution"): Document {
  const feedback = new Feedback(marked, level, wording);
  const document = studentDocument(marked.sheet, wording.say("feedback.subtitle"), feedback.blocks(), wording);
  const mark = { label: wording.say("feedback.mark"), value: feedback.outOf(finalMark(marked), marked.max) };
  return { ...document, fields: [...document.fields, mark] };
}

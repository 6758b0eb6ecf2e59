import { lexiconOf } from "../grammar/lexicon.js";
import { EPSILON } from "../grammar/model.js";
import { excerpt, valueIn } from "../questions/entry.js";
import { TRUE_TERMS } from "../questions/kind.js";
import { isUntouched } from "../questions/read-keys.js";
import { readSet } from "../questions/read-set.js";
import type { PosedQuestion } from "../questions/sheet.js";
import { readSymbols } from "../questions/words/word.js";
import { type Finding, finding } from "../support/finding.js";
import { closeGaps, isWithin, type Path, pathKey, valueAt } from "./answer-tree.js";
import type { Slot } from "./form.js";

export interface Fault {
  readonly slot?: Slot;
  readonly why: Finding;
}

/** The marking takes a stranger in a set for a wrong member. It is more often a slip of the finger. */
function unknownMember({ field }: Slot, value: unknown, { problem }: PosedQuestion): Finding | undefined {
  if (field?.type !== "set") return undefined;
  const lexicon = lexiconOf(problem.grammar);
  const members = valueIn(readSet(value, lexicon, { words: field.words })) ?? [];
  const symbol = members.flatMap((member) => member.split(" ")).find((name) => name !== EPSILON && !lexicon.has(name));
  return symbol === undefined ? undefined : finding("page.unknown-symbol", { symbol: excerpt(symbol, 30) });
}

/** Where a box of the page stands once the empty lines above it are closed up. */
function closedPath(path: Path, answer: unknown): Path | undefined {
  const at = path.findIndex((key) => typeof key === "number");
  if (at < 0) return path;
  const steps = valueAt(answer, path.slice(0, at));
  const line = path[at] as number;
  if (!Array.isArray(steps) || isUntouched(steps[line])) return undefined;
  return path.with(at, steps.slice(0, line).filter((step) => !isUntouched(step)).length);
}

/** What cannot be read in an answer. It is the kind's own reading, so the page and the grader never disagree. */
export function faultsIn(posed: PosedQuestion, answer: unknown, slots: readonly Slot[]): Fault[] {
  if (isUntouched(answer)) return [];
  const { kind, problem } = posed;
  const typedIn = (slot: Slot) => valueAt(answer, slot.spot().path);
  const byPath = new Map(
    slots.flatMap((slot) => {
      const path = closedPath(slot.spot().path, answer);
      return path ? [[pathKey(path), slot] as const] : [];
    }),
  );

  /** A step is read as a whole. Blame one box if one is at fault, and wait while the line is being written. */
  const inStep = (step: Slot, why: Finding): Fault[] => {
    const boxes = slots.filter((slot) => slot !== step && isWithin(slot.spot().path, step.spot().path));
    const culprit = boxes.find(
      (slot) => slot.field?.type === "symbols" && readSymbols(typedIn(slot), problem.grammar).state === "unreadable",
    );
    if (culprit && why.key === "words.unknown-symbol") return [{ slot: culprit, why }];
    const isUnfinished = step.element.matches(":focus-within") && boxes.map(typedIn).some(isUntouched);
    return isUnfinished ? [] : [{ slot: step, why }];
  };

  const { cells } = kind.mark(problem, kind.read(problem, closeGaps(kind.shape(problem), answer)), TRUE_TERMS);
  const unreadable = cells.flatMap((cell): Fault[] => {
    const [why] = cell.verdict === "unreadable" ? cell.details().reasons : [];
    if (!why) return [];
    const slot = byPath.get(pathKey(cell.path));
    return slot && !slot.control ? inStep(slot, why) : [{ slot, why }];
  });
  const strangers = slots.flatMap((slot): Fault[] => {
    const why = !unreadable.some((fault) => fault.slot === slot) && unknownMember(slot, typedIn(slot), posed);
    return why ? [{ slot, why }] : [];
  });
  return [...strangers, ...unreadable];
}

import { join } from "node:path";
import { answerFile } from "../../grading/answers.js";
import type { Sheet } from "../../questions/sheet.js";
import { type JsonObject, own } from "../../support/json.js";
import { writeAtomic } from "../atomic.js";
import { scratchIn } from "../layout.js";
import { readIfPresent } from "../stored-json.js";

function isUnanswered(value: unknown): boolean {
  // An empty list is an answer: the empty set.
  if (Array.isArray(value) && value.length === 0) return false;
  return typeof value === "object" && Object.values(value ?? {}).every(isUnanswered);
}

/** The answers are laid out for typing in. The copy of the sheet stays out of the way, on one last line. */
export function answerFileText(sheet: Sheet, answers?: JsonObject): string {
  const { sheet: copy, ...fields } = answerFile(sheet, answers);
  return `${JSON.stringify(fields, null, 2).slice(0, -2)},\n  "sheet": ${JSON.stringify(copy)}\n}\n`;
}

/** Whether nobody has written in an answer file. One that is not plain JSON any more has been written in. */
export function isUntouched(bytes: Buffer): boolean {
  try {
    return bytes.length === 0 || isUnanswered(own(JSON.parse(bytes.toString()), "answers"));
  } catch {
    return false;
  }
}

/** Writes the student's blank answer file, unless someone has written in the one that is there. */
export function writeBlankAnswer(dir: string, path: string, sheet: Sheet): "current" | "written" | "filled" {
  const blank = Buffer.from(answerFileText(sheet));
  const present = readIfPresent(join(dir, path));
  if (present?.equals(blank)) return "current";
  if (present && !isUntouched(present)) return "filled";
  writeAtomic(join(dir, path), blank, scratchIn(dir));
  return "written";
}

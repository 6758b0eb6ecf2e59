import type { Form } from "../../analysis/derivation.js";
import { sameForm } from "../../analysis/derivation.js";
import { sentenceOf } from "../../analysis/earley.js";
import { lexiconOf } from "../../grammar/lexicon.js";
import type { Grammar } from "../../grammar/model.js";
import { ARROW, plainText } from "../../grammar/spelling.js";
import { finding } from "../../support/finding.js";
import { isObject, own } from "../../support/json.js";
import { BLANK, type Entry, entryOf, isBlank, MAX_ENTRY_LENGTH, unreadable } from "../entry.js";
import { readSymbols } from "./word.js";

export type Derivation = Entry<readonly Entry<Form>[]>;

const MAX_LINES = 400;

/** An arrow, perhaps with the mark of a leftmost or rightmost step. */
const STEP_ARROW = new RegExp(`(?:${ARROW.source})(?:_?(?:lm|rm)(?=\\s))?`, "gu");

/** The items of a list, or the lines of a text, without the empty ones. */
export function readLines(raw: unknown): Entry<unknown[]> {
  const items: unknown[] = Array.isArray(raw) ? raw : [raw];
  const lines = items
    .flatMap((item) => (typeof item === "string" ? item.split(/\r\n?|\n/) : [item]))
    .filter((line) => !(isObject(line) ? Object.values(line).every(isBlank) : isBlank(line)));
  if (lines.length > MAX_LINES) return unreadable("…", finding("read.too-long"));
  return lines.length === 0 ? BLANK : entryOf(lines);
}

/** Cuts at arrows, except where the grammar's own terminals spell one. */
function cutAtArrows(line: string, grammar: Grammar): string[] {
  const lexicon = lexiconOf(grammar);
  const cut = (arrow: string, at: number, text: string): string => {
    const run = text.slice(0, at).split(" ").at(-1) + text.slice(at).split(" ", 1)[0];
    const spelled = run === arrow ? lexicon.has(arrow) : lexicon.form(run).every((symbol) => lexicon.has(symbol));
    return spelled ? arrow : "\n";
  };
  return plainText(line)
    .replace(STEP_ARROW, cut)
    .split("\n")
    .filter((piece) => !isBlank(piece));
}

/** Sentential forms, one to an item or a line, or with arrows between them. */
export function readDerivation(raw: unknown, grammar: Grammar): Derivation {
  const lines = readLines(raw);
  if (lines.state !== "read") return lines;
  const boxes = lines.value.map((line) => own(line, "form") ?? line);
  const texts = boxes.flat().filter((box) => typeof box === "string");
  const tooLong = unreadable("…", finding("read.too-long"));
  if (texts.join("").length > MAX_ENTRY_LENGTH || (texts.join(" ").match(STEP_ARROW)?.length ?? 0) > MAX_LINES)
    return tooLong;
  const forms = boxes
    .flatMap((box) => (typeof box === "string" ? cutAtArrows(box, grammar) : [box]))
    .map((box) => readSymbols(box, grammar))
    .filter((entry) => entry.state !== "blank")
    .map((entry) =>
      entry.state === "read" && !sameForm(entry.value, [grammar.start])
        ? entryOf(sentenceOf(grammar, entry.value))
        : entry,
    );
  return forms.length === 0 ? BLANK : entryOf(forms);
}

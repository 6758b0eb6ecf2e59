import type { Wording } from "../document/wording.js";
import { endMarkerOf, nonterminalsOf, terminalsOf } from "../grammar/model.js";
import { showMember } from "../grammar/notation.js";
import type { Problem } from "../questions/kind.js";
import type { Field } from "../questions/shape.js";
import { range, unique } from "../support/collections.js";
import { button, fill, h, setAttribute } from "./dom.js";
import { TEXT_BOXES, type TextBox } from "./form.js";

const EMPTY_SET = "∅";
/** They belong to the name before them: `E'`, `E()`. */
const SUFFIXES = ["'", "()"];

/** The same keys for every box of a kind: a palette that held only what can be right would be a hint. */
function keysFor(field: Field, { grammar, notation }: Problem): string[] {
  const [nonterminals, terminals, end] = [nonterminalsOf(grammar), terminalsOf(grammar), endMarkerOf(grammar)];
  const { epsilon, arrow } = notation;
  if (field.type === "set") {
    const members = (field.of === "nonterminals" ? nonterminals : [...terminals, end]).map((symbol) =>
      showMember(symbol, notation),
    );
    return [...members, ...(field.of === "terminals" ? [epsilon] : []), ...(field.words ? [","] : []), EMPTY_SET];
  }
  if (field.type === "productions" && notation.tableCells === "numbers")
    return range(grammar.productions.length, 1).map(String);
  if (field.type === "productions") return unique([...nonterminals, arrow, ...terminals, epsilon, "|"]);
  if (field.type === "text") return unique([...(field.palette ?? []), ...nonterminals, ...terminals, epsilon]);
  return [...nonterminals, ...terminals, end, epsilon];
}

/** Through the browser's editing where it can, so that Undo still works. */
function replaceRange(box: TextBox, text: string, from: number, to: number): void {
  box.focus();
  box.setSelectionRange(from, to);
  if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
  box.setRangeText(text, from, to, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Types a key at the caret, with the space or the comma that it needs. */
function type(box: TextBox, field: Field, key: string): void {
  const isSet = field.type === "set";
  if (isSet && (key === EMPTY_SET || box.value.trim() === EMPTY_SET)) {
    replaceRange(box, key, 0, box.value.length);
    return;
  }
  let [from, to] = [box.selectionStart ?? 0, box.selectionEnd ?? 0];
  if (isSet && from === box.value.length && /^\s*\{.*\}$/.test(box.value)) from = to = from - 1;
  const [before, after] = [box.value.slice(0, from), box.value.slice(to)];
  const separator = isSet && !field.words ? ", " : " ";
  const opens = isSet ? /(^|[{,])\s*$/ : /(^|\s|\w\()$/;
  const lead = opens.test(before) || (isSet ? key === "," : SUFFIXES.includes(key)) ? "" : separator;
  const gap = isSet && before.endsWith(",") ? " " : "";
  const trail = (isSet ? /^\s*([,}]|$)/ : /^(\s|$)/).test(after) ? "" : separator;
  replaceRange(box, gap + lead + key + trail, from, to);
}

/** Takes back one key: the selection, or the symbol before the caret with its separator. */
function erase(box: TextBox): void {
  const [from, to] = [box.selectionStart ?? 0, box.selectionEnd ?? 0];
  const start = from < to ? from : box.value.slice(0, from).search(/,? ?\S*\s?$/);
  if (start < to) replaceRange(box, "", start, to);
}

function focusNext(box: TextBox): void {
  const boxes = [...document.querySelectorAll<TextBox>(TEXT_BOXES)];
  boxes[boxes.indexOf(box) + 1]?.focus();
}

/** The grammar's symbols as keys, for whichever box has the focus. */
export class Palette {
  readonly element: HTMLElement;
  private box?: TextBox;
  private keyboardHidden = false;

  constructor(private readonly wording: Wording) {
    this.element = h("div", {
      class: "palette",
      role: "group",
      "aria-label": wording.say("page.palette"),
      hidden: true,
    });
    // A key must not take the focus, or a phone would fold its keyboard at every tap.
    this.element.addEventListener("mousedown", (event) => event.preventDefault());
    document.addEventListener("focusin", ({ target }) => {
      if (target !== this.box && !this.element.contains(target as Node)) this.close();
    });
    document.addEventListener("click", (event) => {
      if (document.activeElement === document.body && !event.composedPath().includes(this.element)) this.close();
    });
  }

  serve(box: TextBox, field: Field, problem: Problem): void {
    const chooseKeyboard = () => setAttribute(box, "inputmode", this.keyboardHidden && "none");
    box.addEventListener("pointerdown", chooseKeyboard);
    box.addEventListener("focus", () => {
      chooseKeyboard();
      if (box !== this.box) this.open(box, field, problem);
    });
  }

  close(): void {
    this.box = undefined;
    this.element.hidden = true;
  }

  private open(box: TextBox, field: Field, problem: Problem): void {
    const key = (label: string, action: () => void, nameKey?: string, kind?: string) => {
      const name = nameKey && this.wording.say(nameKey);
      return button(label, action, { class: kind, tabindex: -1, title: name, "aria-label": name });
    };
    const toggleKeyboard = () => {
      this.keyboardHidden = !this.keyboardHidden;
      setAttribute(keyboard, "aria-pressed", String(this.keyboardHidden));
      box.blur();
      box.focus();
    };
    const keyboard = key("⌨", toggleKeyboard, "page.hide-keyboard", "tool touch");
    setAttribute(keyboard, "aria-pressed", String(this.keyboardHidden));
    fill(
      this.element,
      keysFor(field, problem).map((text) =>
        key(text, () => type(box, field, text), ...(text === EMPTY_SET ? ["page.empty-set", "empty"] : [])),
      ),
      box instanceof HTMLTextAreaElement &&
        key("↵", () => replaceRange(box, "\n", box.selectionStart, box.selectionEnd), "page.new-line", "tool"),
      key("⌫", () => erase(box), "page.erase", "tool"),
      key("⇥", () => focusNext(box), "page.next-box", "tool touch"),
      keyboard,
    );
    this.box = box;
    this.element.hidden = false;
  }
}

import type { TableCell, TableFigure } from "../questions/figure.js";
import type { Field, GridShape, Line, Shape, SingleShape, StepsShape } from "../questions/shape.js";
import { range } from "../support/collections.js";
import type { Phrase } from "../support/finding.js";
import type { Block } from "./blocks.js";
import type { Wording } from "./wording.js";

export type Path = readonly string[];

/** What goes in the boxes of a shape: nothing, a key, or a marked answer. */
export interface Filling {
  /** Leave room for handwriting. */
  readonly byHand?: boolean;
  /** `column` is the box's position in its step. `name` is how to refer to the box. */
  box(path: Path, field: Field, name: string, column?: number): TableCell<string>;
  /** What an empty cell of a sparse grid shows. */
  readonly errorCell: string;
  /** The indices of the steps to show. */
  steps(path: Path, shape: StepsShape): number[];
  /** The rows of a grid whose rows the student names. */
  rows(path: Path, shape: GridShape): readonly Line[];
}

const CHECKBOX = "☐\u00a0";

const MAX_OPTIONS_LENGTH = 45;
const CHARACTERS = { set: 14, symbols: 14, productions: 9, choice: 8, text: 7 };

/** Draws any answer shape as tables. */
export class ShapeBlocks {
  constructor(
    private readonly filling: Filling,
    private readonly wording: Wording,
  ) {}

  of(shape: Shape, path: Path = [], name = ""): Block[] {
    const named = (label: Phrase): string => [name, this.text(label)].filter(Boolean).join(", ");
    switch (shape.type) {
      case "single":
        return [...this.examples([shape.field]), ...this.single(shape, path, named(shape.label ?? ""))];
      case "rows": {
        const rows = shape.rows.map(({ key, label }) => [
          this.heading(label),
          this.filling.box([...path, key], shape.field, named(label)),
        ]);
        return [...this.examples([shape.field]), this.table(shape.head, rows, [shape.field], { headerColumns: 1 })];
      }
      case "grid":
        return [...this.examples(shape.columns.map(({ field }) => field)), this.grid(shape, path, named)];
      case "steps":
        return [...this.examples(shape.columns.map(({ field }) => field)), ...this.steps(shape, path, named)];
      case "group":
        return shape.parts.flatMap(({ key, label, shape: part }): Block[] => [
          {
            type: "together",
            blocks: [
              { type: "paragraph", tone: "strong", text: this.text(label) },
              ...this.of(part, [...path, key], named(label)),
            ],
          },
        ]);
    }
  }

  private single({ field, label }: SingleShape, path: Path, name: string): Block[] {
    const box = this.filling.box(path, field, name);
    const caption: Block[] = label ? [{ type: "paragraph", text: this.text(label) }] : [];
    if (field.type === "text" && (field.lines ?? 1) > 1 && !box.verdict) {
      if (this.filling.byHand) return [...caption, { type: "room", lines: field.lines ?? 1 }];
      return [...caption, { type: "code", lines: box.text.split("\n") }];
    }
    if (field.type === "choice" && this.filling.byHand) return [...caption, { type: "paragraph", text: box.text }];
    const row = label ? [this.heading(label), box] : [box];
    return [this.table(undefined, [row], [field], { headerColumns: row.length - 1 })];
  }

  private grid(shape: GridShape, path: Path, named: (label: Phrase) => string): Block {
    const rows = shape.openRows ? this.filling.rows(path, shape) : shape.rows;
    const boxes = rows.map((row) =>
      shape.columns.map(({ key, label, field }) => {
        const box = this.filling.box(
          [...path, row.key, key],
          field,
          named(`[${this.text(row.label)}, ${this.text(label)}]`),
        );
        return shape.sparse && box.text === "" && !box.verdict ? { ...box, text: this.filling.errorCell } : box;
      }),
    );
    const [down, across] = shape.transposed ? [shape.columns, rows] : [rows, shape.columns];
    const lines = down.map(({ label }, y) => [
      this.heading(label),
      ...across.map((_, x) => (shape.transposed ? boxes[x][y] : boxes[y][x])),
    ]);
    const fields = shape.columns.map(({ field }) => field);
    const isTall = fields.some((field) => field.type === "text" && (field.lines ?? 1) > 1);
    const head = [shape.corner ?? "", ...across.map(({ label }) => label)];
    return this.table(head, lines, fields, { headerColumns: 1, align: isTall ? "left" : "center" });
  }

  private steps(shape: StepsShape, path: Path, named: (label: Phrase) => string): Block[] {
    const { columns, numberedFrom, none } = shape;
    const indices = this.filling.steps(path, shape);
    if (indices.length === 0) {
      const whole = this.filling.box(path, { type: "text" }, named(""));
      const text = whole.text || (none && !whole.verdict ? this.text(none) : "");
      return text || whole.verdict ? [this.table(undefined, [[{ ...whole, text }]], [], {})] : [];
    }
    const rows = indices.map((index, position) => {
      const number = position + (numberedFrom ?? 1);
      const step = shape.corner
        ? `${this.text(shape.corner)} ${number}`
        : this.wording.say("feedback.line", { number });
      const boxes = columns.map(({ key, label, field }, column) =>
        columns.length === 1
          ? this.filling.box([...path, String(index)], field, named(step))
          : this.filling.box([...path, String(index), key], field, `${named(step)}\n${this.text(label)}`, column),
      );
      return numberedFrom === undefined ? boxes : [this.heading(String(number)), ...boxes];
    });
    const labels = columns.map(({ label }) => label);
    const head = numberedFrom === undefined ? labels : [shape.corner ?? "", ...labels];
    const fields = columns.map(({ field }) => field);
    const table = this.table(head, rows, fields, { headerColumns: head.length - labels.length });
    return none && this.filling.byHand ? [{ type: "paragraph", text: CHECKBOX + this.text(none) }, table] : [table];
  }

  /** How to write what has no obvious form. */
  private examples(fields: readonly Field[]): Block[] {
    if (!this.filling.byHand) return [];
    const examples = fields.flatMap((field) =>
      field.type === "text" && field.example ? this.text(field.example) : [],
    );
    return [...new Set(examples)].map((example) => ({
      type: "paragraph",
      tone: "muted",
      text: this.wording.say("sheet.example", { example }),
    }));
  }

  private table(
    head: readonly Phrase[] | undefined,
    rows: TableCell<string>[][],
    fields: readonly Field[],
    options: Partial<TableFigure<string>>,
  ): Block {
    const linesFor = (field: Field): number => (field.type === "text" ? (field.lines ?? 1) : 1);
    const room = {
      lines: Math.max(1, ...fields.map(linesFor)),
      characters: Math.max(0, ...fields.map(({ type }) => CHARACTERS[type])),
    };
    const heads = head?.map((label) => this.text(label));
    return { type: "table", head: heads, rows, room: this.filling.byHand ? room : undefined, ...options };
  }

  private heading(label: Phrase): TableCell<string> {
    return { text: this.text(label) };
  }

  private text(phrase: Phrase): string {
    return this.wording.text(phrase);
  }
}

/** Empty boxes, to be filled in by hand. */
export function blankBlocks(shape: Shape, wording: Wording): Block[] {
  const box = (_: Path, field: Field, _name: string, column?: number): TableCell<string> => {
    const options = field.type === "choice" ? field.options.map(({ label }) => wording.text(label)) : [];
    const text = options.map((option) => CHECKBOX + option.replaceAll(" ", "\u00a0")).join("\u2003");
    // Long options, repeated on every line, would crowd the page: the prompt names them.
    return { text: column !== undefined && text.length > MAX_OPTIONS_LENGTH ? "" : text };
  };
  const filling: Filling = {
    byHand: true,
    box,
    errorCell: "",
    steps: (_, { lines }) => range(lines),
    rows: (_, { rows }) => rows,
  };
  return new ShapeBlocks(filling, wording).of(shape);
}

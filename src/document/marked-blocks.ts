import type { MarkedCell, MarkedQuestion } from "../grading/marked.js";
import type { TableCell } from "../questions/figure.js";
import type { CellDetails } from "../questions/marking.js";
import type { Field, GridShape, Line } from "../questions/shape.js";
import { getOrAdd, unique } from "../support/collections.js";
import type { Phrase } from "../support/finding.js";
import { AnswerFilling, MAX_LINES } from "./answer-blocks.js";
import type { Block } from "./blocks.js";
import { type Path, ShapeBlocks } from "./shape-blocks.js";
import type { Wording } from "./wording.js";

const MAX_EXPLAINED_CELLS = 60;
const MAX_SHOWN_LENGTH = 2000;

const keyOf = (path: Path): string => path.join("\n");

/** The student's own answer with each cell marked. Without `reveals`, nothing of the right answer is shown. */
export class MarkedAnswer extends AnswerFilling {
  private readonly cells: ReadonlyMap<string, MarkedCell>;
  private readonly known = new Map<MarkedCell, CellDetails>();
  /** What each cell is called, once it has a place. */
  private readonly names = new Map<MarkedCell, string>();

  constructor(
    private readonly marked: MarkedQuestion,
    private readonly reveals: boolean,
    wording: Wording,
  ) {
    super(marked.answer, marked.problem, wording);
    this.cells = new Map(
      marked.cells.filter(({ label }) => label === undefined).map((cell) => [keyOf(cell.path), cell]),
    );
  }

  /** The grid, then the marks that are no box of it, then the reasons. */
  blocks(): { grid: Block[]; others: Block[]; reasons: Block[] } {
    const { kind, problem, cells } = this.marked;
    const grid = new ShapeBlocks(this, this.wording).of(kind.shape(problem));
    const others = cells.filter((cell) => !this.names.has(cell) && (this.reveals || cell.verdict !== "blank"));
    const rows = others.slice(0, MAX_LINES).map((cell) => {
      this.names.set(cell, this.wording.text(cell.label ?? cell.path.join(", ")));
      return [{ text: this.names.get(cell) as string }, this.cellBox(cell)];
    });
    const table: Block[] = rows.length > 0 ? [{ type: "table", rows, headerColumns: 1 }] : [];
    return { grid, others: table, reasons: this.reasons() };
  }

  override box(path: Path, field: Field, name: string, column?: number): TableCell<string> {
    const cell = this.cells.get(keyOf(path));
    if (cell) {
      this.names.set(cell, name.replace("\n", ", "));
      return this.cellBox(cell);
    }
    const step = column === undefined ? undefined : this.cells.get(keyOf(path.slice(0, -1)));
    if (!step) return super.box(path, field);
    this.names.set(step, name.split("\n")[0]);
    return this.cellBox(step, column);
  }

  override steps(path: Path): number[] {
    // How many steps are missing is part of the answer.
    const marked = this.keysUnder(path, ({ verdict }) => this.reveals || verdict !== "blank").map(Number);
    const indices = unique([...super.steps(path), ...marked.filter(Number.isInteger)]);
    return indices.sort((a, b) => a - b).slice(0, MAX_LINES);
  }

  override rows(path: Path, shape: GridShape): readonly Line[] {
    const written = super.rows(path, shape);
    const marked = this.keysUnder(path, ({ verdict }) => this.reveals || verdict !== "blank");
    const more = marked.filter((key) => !written.some((row) => row.key === key));
    return [...written, ...more.map((key) => shape.rows.find((row) => row.key === key) ?? { key, label: key })];
  }

  private keysUnder(path: Path, keep: (cell: MarkedCell) => boolean): string[] {
    const under = [...this.cells.values()].filter(
      (cell) => cell.path.length > path.length && path.every((key, at) => cell.path[at] === key) && keep(cell),
    );
    return unique(under.map((cell) => cell.path[path.length])).slice(0, MAX_LINES);
  }

  private details(cell: MarkedCell): CellDetails {
    return getOrAdd(this.known, cell, () => cell.details());
  }

  /** With `column`, one box of a step that is marked as a whole: the first bears the sign. */
  private cellBox(cell: MarkedCell, column?: number): TableCell<string> {
    const part = (value: Phrase | readonly Phrase[] | undefined): string | undefined => {
      const parts = value === undefined ? [] : [value].flat().map((phrase) => this.wording.text(phrase));
      const text = column === undefined && parts.length > 0 ? parts.join(" · ") : parts[column ?? 0];
      return text && text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
    };
    const details = this.details(cell);
    const text = part(details.given) ?? "";
    const expected = this.reveals && cell.verdict !== "correct" ? part(details.expected) : undefined;
    return { text, verdict: column ? undefined : cell.verdict, expected: expected === text ? undefined : expected };
  }

  private reasons(): Block[] {
    const explains = ({ verdict }: MarkedCell): boolean =>
      verdict === "unreadable" || (this.reveals && verdict !== "correct" && verdict !== "follow-through");
    const said = new Set<string>();
    const rows: TableCell<string>[][] = [];
    const cells = this.marked.cells.filter(explains);
    for (const cell of cells.slice(0, MAX_EXPLAINED_CELLS)) {
      const reasons = this.details(cell).reasons.map((reason) => this.wording.text(reason));
      const fresh = unique(reasons).filter((reason) => !said.has(reason));
      for (const reason of fresh) said.add(reason);
      if (fresh.length > 0) rows.push([{ text: this.names.get(cell) ?? "" }, { text: fresh.join("\n") }]);
    }
    const more = cells.length - MAX_EXPLAINED_CELLS;
    const rest: Block[] =
      more > 0 ? [{ type: "paragraph", tone: "muted", text: this.wording.say("feedback.more", { more }) }] : [];
    if (rows.length === 0) return rest;
    if (this.marked.cells.length === 1 || rows.every(([name]) => name.text === ""))
      return [{ type: "list", items: rows.flatMap(([, { text }]) => text.split("\n")) }, ...rest];
    return [{ type: "table", rows, headerColumns: 1, align: "left" }, ...rest];
  }
}

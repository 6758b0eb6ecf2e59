import type { Fonts } from "./fonts.js";
import { COLOURS, type Style } from "./theme.js";

export interface Paint {
  readonly fill?: string;
  readonly stroke?: string;
  readonly thickness?: number;
}

export type Point = readonly [x: number, y: number];

/** Something to draw, placed from the top left corner of its slice. */
export type Shape =
  /** `y` is the baseline. */
  | { readonly type: "text"; readonly x: number; readonly y: number; readonly text: string; readonly style: Style }
  | ({ readonly type: "box"; readonly at: Point; readonly size: Point; readonly radius?: number } & Paint)
  /** Each line runs through its points; with `curved` they are a start, then three for each Bézier piece. */
  | ({ readonly type: "lines"; readonly lines: readonly (readonly Point[])[]; readonly curved?: boolean } & Paint);

/** How firmly a slice holds to the next one. The page breaks at the weakest bond that it can. */
export const BOND = {
  none: 0,
  /** Blocks that were asked to stay together. */
  group: 1,
  /** A small figure, or a figure and the sentence that brings it in. */
  figure: 2,
  /** A heading, the head of a table, the first or last lines of a paragraph. */
  firm: 3,
} as const;

/** A strip across the page that is never cut: a line of text, a row of a table, a drawing. */
export interface Slice {
  height: number;
  readonly shapes: Shape[];
  /** Space above it, dropped at the top of a page. */
  gap: number;
  bond: number;
  /** What comes first when this slice opens a page: the head of its table. */
  readonly resume?: readonly Slice[];
  /** It opens a section, whose later pages start with this strip; `null` when they start with none. */
  reminder?: Slice | null;
  /** Its entry in the reader's list of contents. */
  bookmark?: string;
}

/** What a block is laid out in. */
export interface Frame {
  readonly fonts: Fonts;
  readonly width: number;
  /** The tallest that a drawing may be: a page, less room for a heading and a sentence. */
  readonly height: number;
}

export function sliceOf(height: number, shapes: Shape[] = [], bond: number = BOND.none): Slice {
  return { height, shapes, gap: 0, bond };
}

export function heightOf(slices: readonly Slice[]): number {
  return slices.reduce((total, { height, gap }, index) => total + height + (index > 0 ? gap : 0), 0);
}

/** Binds the slices to each other at least this firmly. */
export function bind(slices: Slice[], bond: number): Slice[] {
  for (const slice of slices.slice(0, -1)) slice.bond = Math.max(slice.bond, bond);
  return slices;
}

/** The same, and binds the last one to whatever comes next. */
export function bindToNext(slices: Slice[], bond: number): Slice[] {
  for (const slice of slices) slice.bond = Math.max(slice.bond, bond);
  return slices;
}

/** No line is left alone at the foot or at the top of a page. */
export function bindEnds(slices: Slice[]): Slice[] {
  bind(slices.slice(0, 2), BOND.firm);
  bind(slices.slice(-2), BOND.firm);
  return slices;
}

export function spaced(gap: number, slices: Slice[]): Slice[] {
  if (slices.length > 0) slices[0].gap = Math.max(slices[0].gap, gap);
  return slices;
}

export function rule(from: Point, to: Point, stroke: string = COLOURS.rule, thickness = 0.5): Shape {
  return { type: "lines", lines: [[from, to]], stroke, thickness };
}

/** A line of text in the line box whose top is `top`. */
export function textAt(x: number, top: number, text: string, style: Style): Shape {
  // Capitals are 0.73 em tall: this centres them.
  return { type: "text", x, y: top + style.leading / 2 + style.size * 0.35, text, style };
}

/** The same, centred on `x`. */
export function textAround(x: number, top: number, text: string, style: Style, fonts: Fonts): Shape {
  return textAt(x - fonts.measure(style)(text) / 2, top, text, style);
}

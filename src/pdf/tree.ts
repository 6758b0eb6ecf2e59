import { branchesOf, treeOutline } from "../document/tree-outline.js";
import type { ParseTree } from "../grammar/model.js";
import { sum } from "../support/collections.js";
import { type Frame, type Point, type Shape, type Slice, sliceOf, textAround } from "./slice.js";
import { code } from "./text.js";
import { bold, COLOURS, STYLES, type Style, scaled } from "./theme.js";

const NONTERMINAL = STYLES.grammar;
const TERMINAL = bold(STYLES.grammar, COLOURS.accent);
/** Sideways between two subtrees, and down from one level to the next: at ease, and in a big tree. */
const SPACINGS = [
  { gutter: 16, level: 32 },
  { gutter: 7, level: 26 },
];
/** Smaller than this, the type would be under 6 points. */
const MIN_SCALE = 0.6;
/** No tree with more nodes fits a page. */
const MAX_NODES = 1500;
const OUTLINE_COLUMNS = 60;

interface Placed {
  readonly label: string;
  readonly style: Style;
  readonly children: readonly Placed[];
  /** Each subtree has a strip of its own, so the leaves read from left to right. */
  readonly width: number;
  /** Of the label's centre, and of the first child's strip, within that strip. */
  readonly x: number;
  readonly childrenX: number;
  readonly depth: number;
}

function place(node: ParseTree, epsilon: string, gutter: number, frame: Frame): Placed {
  const style = node.children || node.symbol === epsilon ? NONTERMINAL : TERMINAL;
  const children = branchesOf(node, epsilon).map((child) => place(child, epsilon, gutter, frame));
  const half = (frame.fonts.measure(style)(node.symbol) + gutter) / 2;
  const span = sum(children.map(({ width }) => width));
  const last = children.at(-1);
  const middle = last ? (children[0].x + span - last.width + last.x) / 2 : 0;
  const childrenX = Math.max(0, half - middle);
  const width = childrenX + Math.max(span, middle + half);
  const depth = last ? 1 + Math.max(...children.map((child) => child.depth)) : 0;
  return { label: node.symbol, style, children, width, x: childrenX + middle, childrenX, depth };
}

function draw(root: Placed, level: number, scale: number, frame: Frame): Slice {
  const shapes: Shape[] = [];
  const lines: Point[][] = [];
  const labelHeight = NONTERMINAL.leading * scale;
  const visit = (node: Placed, left: number, top: number): void => {
    const x = left + node.x * scale;
    shapes.push(textAround(x, top, node.label, scaled(node.style, scale), frame.fonts));
    let childLeft = left + node.childrenX * scale;
    for (const child of node.children) {
      lines.push([
        [x, top + labelHeight],
        [childLeft + child.x * scale, top + level * scale],
      ]);
      visit(child, childLeft, top + level * scale);
      childLeft += child.width * scale;
    }
  };
  visit(root, (frame.width - root.width * scale) / 2, 0);
  if (lines.length > 0) shapes.push({ type: "lines", lines, stroke: COLOURS.muted, thickness: 0.6 });
  return sliceOf(root.depth * level * scale + labelHeight, shapes);
}

/** Drawn from the root down, smaller if need be; as an outline when it would be too small to read. */
export function tree(root: ParseTree, epsilon: string, frame: Frame): Slice[] {
  const outline = treeOutline(root, epsilon, OUTLINE_COLUMNS);
  for (const [index, { gutter, level }] of outline.length <= MAX_NODES ? SPACINGS.entries() : []) {
    const placed = place(root, epsilon, gutter, frame);
    const scale = Math.min(1, frame.width / placed.width, frame.height / (placed.depth * level + NONTERMINAL.leading));
    if (scale >= (index === 0 ? 1 : MIN_SCALE)) return [draw(placed, level, scale, frame)];
  }
  return code(outline, frame);
}

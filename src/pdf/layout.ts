import type { Block, Document } from "../document/blocks.js";
import type { Language } from "../grammar/notation.js";
import { bars, histogram, scatter } from "./charts.js";
import type { Fonts } from "./fonts.js";
import { footer, masthead } from "./furniture.js";
import { graph } from "./graph.js";
import { loadGraphviz } from "./graph-layout.js";
import { type Page, paginate } from "./paginate.js";
import { productions } from "./productions.js";
import { BOND, bind, bindToNext, type Frame, heightOf, type Slice, spaced } from "./slice.js";
import { table } from "./table.js";
import { callout, code, heading, list, paragraph, room } from "./text.js";
import { GAP, MARGINS, PAPER_SIZES, STYLES } from "./theme.js";
import { tree } from "./tree.js";

/** Between the text and the footer's rule. */
const ABOVE_FOOTER = 14;
/** What a drawing leaves of a page, for the headings and the sentence above it. */
const ABOVE_DRAWING = 90;
/** A block up to this share of a page is not cut. */
const SMALL = 0.25;

async function slicesOfBlock(block: Block, language: Language, frame: Frame): Promise<Slice[]> {
  const whole = (slices: Slice[]): Slice[] =>
    heightOf(slices) <= frame.height * SMALL ? bind(slices, BOND.figure) : slices;
  switch (block.type) {
    case "heading":
      return heading(block.level, block.text, block.aside, frame);
    case "paragraph":
      return paragraph(block.text, STYLES[block.tone ?? "body"], frame);
    case "list":
      return list(block.items, block.ordered ?? false, frame);
    case "code":
      return whole(code(block.lines, frame));
    case "callout":
      return whole(callout(block.title, block.lines, frame));
    case "productions":
      return whole(productions(block, frame));
    case "room":
      return whole(room(block.lines, frame));
    case "table":
      return table(block, frame);
    case "tree":
      return tree(block.root, block.epsilon, frame);
    case "graph":
      return graph(block, await loadGraphviz(), frame);
    case "histogram":
      return histogram(block, language, frame);
    case "scatter":
      return scatter(block, language, frame);
    case "bars":
      return whole(bars(block, frame));
    case "together":
      return bind(await slicesOf(block.blocks, language, frame), BOND.group);
  }
}

const isText = ({ type }: Block): boolean => type === "paragraph" || type === "list" || type === "heading";

async function slicesOf(blocks: readonly Block[], language: Language, frame: Frame): Promise<Slice[]> {
  const parts: Slice[][] = [];
  let before: Block | undefined;
  for (const block of blocks) {
    const slices = await slicesOfBlock(block, language, frame);
    if (slices.length === 0) continue;
    const opensSection = slices[0].bond === BOND.firm && slices[0].gap > GAP;
    // A sentence stays with the list or the figure that it brings in.
    if (before?.type === "paragraph" && block.type !== "paragraph" && !opensSection) {
      bindToNext(parts[parts.length - 1].slice(-3), BOND.firm);
    }
    if (before?.type === "heading") slices[0].gap = before.level === 1 ? GAP + 1 : isText(block) ? 3 : GAP - 1;
    else spaced(before && isText(before) && isText(block) ? GAP - 2 : GAP + 1, slices);
    parts.push(slices);
    before = block;
  }
  return parts.flat();
}

/** The pages of a document, footers included, measured from the corner of the margins. */
export async function layOut(document: Document, fonts: Fonts): Promise<Page[]> {
  const [paperWidth, paperHeight] = PAPER_SIZES[document.paper];
  const page = { fonts, width: paperWidth - 2 * MARGINS.side, height: paperHeight - MARGINS.top - MARGINS.bottom };
  const foot = footer(document.footer, page);
  const top = page.height - foot(1, 1).height;
  const frame = { ...page, height: top - ABOVE_FOOTER - ABOVE_DRAWING };
  const body = spaced(14, await slicesOf(document.blocks, document.language, frame));
  const pages = paginate([...masthead(document, frame), ...body], top - ABOVE_FOOTER);
  return pages.map((slices, index) => [...slices, { slice: foot(index + 1, pages.length), top }]);
}

import type { Exhibit } from "../questions/figure.js";
import type { Block } from "./blocks.js";
import { wordFigures } from "./figures.js";
import type { Wording } from "./wording.js";

export function section(title: string, exhibits: readonly Exhibit[], wording: Wording): Block[] {
  return [{ type: "heading", level: 1, text: title }, ...wordFigures(exhibits, wording)];
}

import type { Fonts } from "./fonts.js";
import type { Page } from "./paginate.js";
import type { Paint, Shape } from "./slice.js";
import { MARGINS } from "./theme.js";

type Pdf = PDFKit.PDFDocument;
type Of<Type> = Extract<Shape, { type: Type }>;

const ONE_LINE = { lineBreak: false, baseline: "alphabetic" } as const;
/** Asking for features makes pdfkit shape the text in one piece, which keeps the order of Arabic words. */
const ONE_PIECE = { ...ONE_LINE, features: [] };

/** Draws one page, and sets a colour or a thickness only when it changes. */
class Painter {
  private current: Paint = {};

  constructor(
    private readonly pdf: Pdf,
    private readonly fonts: Fonts,
  ) {}

  box({ at: [x, y], size: [width, height], radius, ...paint }: Of<"box">, top: number): void {
    this.use(paint);
    if (radius) this.pdf.roundedRect(MARGINS.side + x, top + y, width, height, radius);
    else this.pdf.rect(MARGINS.side + x, top + y, width, height);
    this.finish(paint);
  }

  lines({ lines, curved, ...paint }: Of<"lines">, top: number): void {
    this.use(paint);
    for (const line of lines) {
      const [start, ...rest] = line.map(([x, y]) => [MARGINS.side + x, top + y] as const);
      this.pdf.moveTo(...start);
      for (let index = 0; index < rest.length; index += curved ? 3 : 1) {
        if (curved) this.pdf.bezierCurveTo(...rest[index], ...rest[index + 1], ...rest[index + 2]);
        else this.pdf.lineTo(...rest[index]);
      }
    }
    this.finish(paint);
  }

  text({ x, y, text, style }: Of<"text">, top: number): void {
    if (!text) return;
    this.use({ fill: style.colour });
    let left = MARGINS.side + x;
    for (const { face, text: piece, width, rightToLeft } of this.fonts.runs(text, style.weight)) {
      // The typings know no parsed font.
      this.pdf.font(face.embeddable as unknown as Buffer, style.size);
      this.pdf.text(piece, left, top + y, rightToLeft ? ONE_PIECE : ONE_LINE);
      left += width * style.size;
    }
  }

  private use({ fill, stroke, thickness }: Paint): void {
    const { current, pdf } = this;
    if (fill && fill !== current.fill) pdf.fillColor(fill);
    if (stroke && stroke !== current.stroke) pdf.strokeColor(stroke);
    if (thickness && thickness !== current.thickness) pdf.lineWidth(thickness);
    this.current = {
      fill: fill ?? current.fill,
      stroke: stroke ?? current.stroke,
      thickness: thickness ?? current.thickness,
    };
  }

  private finish({ fill, stroke }: Paint): void {
    if (fill && stroke) this.pdf.fillAndStroke();
    else if (fill) this.pdf.fill();
    else this.pdf.stroke();
  }
}

/** Tints go first, then rules, then text, so that no slice covers its neighbour. */
export function paint(pdf: Pdf, page: Page, fonts: Fonts): void {
  // Rules that meet close their corner.
  pdf.lineCap("square");
  const painter = new Painter(pdf, fonts);
  const each = (draw: (shape: Shape, top: number) => unknown): void => {
    for (const { slice, top } of page) for (const shape of slice.shapes) draw(shape, MARGINS.top + top);
  };
  each((shape, top) => shape.type === "box" && painter.box(shape, top));
  each((shape, top) => shape.type === "lines" && painter.lines(shape, top));
  each((shape, top) => shape.type === "text" && painter.text(shape, top));
}

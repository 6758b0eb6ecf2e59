import type { Font } from "fontkit";

interface Shaped {
  readonly glyphs: readonly { readonly id: number; readonly advanceWidth: number; readonly codePoints: number[] }[];
  readonly positions: readonly { xAdvance: number; yAdvance: number; xOffset: number; yOffset: number }[];
  /** In the font's units. */
  readonly width: number;
}

/** A terminal `fi` is two letters, and must be found as such by a search. */
const NO_LIGATURES = { liga: false, clig: false, dlig: false };

/** Names and ids never repeat, so the memory of words is emptied when it holds this many. */
const MAX_WORDS = 5000;

/** One font. It remembers the words it has shaped from one document to the next, which pdfkit does not. */
export class Face {
  private readonly words = new Map<string, Shaped>();
  /** The font as pdfkit is given it. */
  readonly embeddable: Font;

  constructor(
    readonly name: string,
    private readonly font: Font,
  ) {
    const layout = (text: string) => this.runOf(text);
    this.embeddable = new Proxy(font, {
      get(target, key) {
        const value = key === "layout" ? layout : Reflect.get(target, key);
        return typeof value === "function" ? value.bind(target) : value;
      },
    });
  }

  has(character: string): boolean {
    return this.font.hasGlyphForCodePoint(character.codePointAt(0) as number);
  }

  /** In ems, for text that is shaped in one piece. */
  width(word: string): number {
    return this.shape(word).width / this.font.unitsPerEm;
  }

  /** pdfkit asks for each word with the space after it, and scales the positions in place. */
  private runOf(text: string) {
    const parts = (text.endsWith(" ") ? [text.slice(0, -1), " "] : [text]).map((part) => this.shape(part));
    return {
      glyphs: parts.flatMap(({ glyphs }) => glyphs),
      positions: parts.flatMap(({ positions }) => positions.map((position) => ({ ...position }))),
      get advanceWidth(): number {
        return this.positions.reduce((width, { xAdvance }) => width + xAdvance, 0);
      },
    };
  }

  private shape(word: string): Shaped {
    const known = this.words.get(word);
    if (known) return known;
    const run = this.font.layout(word, { ...NO_LIGATURES });
    // fontkit keeps the characters for which it first met a glyph: none, if that was as a part of an accented one.
    const letters = run.direction === "rtl" ? [...word].reverse() : [...word];
    const oneToOne = letters.length === run.glyphs.length;
    const shaped = {
      glyphs: run.glyphs.map(({ id, advanceWidth, codePoints }, index) => ({
        id,
        advanceWidth,
        codePoints: oneToOne ? [letters[index].codePointAt(0) as number] : codePoints,
      })),
      positions: run.positions,
      width: run.advanceWidth,
    };
    if (this.words.size >= MAX_WORDS) this.words.clear();
    this.words.set(word, shaped);
    return shaped;
  }
}

import type { Font, Glyph } from "fontkit";

interface Shaped {
  readonly glyphs: readonly Glyph[];
  readonly positions: readonly { xAdvance: number; xOffset: number; yOffset: number }[];
  /** In the font's units. */
  readonly width: number;
}

/** A terminal `fi` is two letters, and must be found as such by a search. */
const NO_LIGATURES = { liga: false, clig: false, dlig: false };

/** Names and ids never repeat, so the memory of words is emptied when it holds this many. */
const MAX_WORDS = 3000;

/**
 * To embed a glyph, fontkit decodes its outline again for every document, which takes a fifth of a sheet's time.
 * It offers no way to keep the result, hence this one; a version without `_decode` is only slower.
 */
function decodeOnce(glyph: Glyph & { _decode?: () => unknown }): void {
  if (!glyph._decode || Object.hasOwn(glyph, "_decode")) return;
  const outline = glyph._decode();
  glyph._decode = () => outline;
}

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

  /** pdfkit asks for each word with the space after it, counts in thousandths of an em, and scales positions in place. */
  private runOf(text: string) {
    const spaced = text.endsWith(" ");
    const word = this.shape(spaced ? text.slice(0, -1) : text);
    const space = this.shape(spaced ? " " : "");
    return {
      glyphs: word.glyphs.concat(space.glyphs),
      positions: word.positions
        .concat(space.positions)
        .map(({ xAdvance, xOffset, yOffset }) => ({ xAdvance, xOffset, yOffset, advanceWidth: 0 })),
      advanceWidth: ((word.width + space.width) * 1000) / this.font.unitsPerEm,
    };
  }

  private shape(word: string): Shaped {
    const known = this.words.get(word);
    if (known) return known;
    const run = this.font.layout(word, { ...NO_LIGATURES });
    for (const { id } of run.glyphs) decodeOnce(this.font.getGlyph(id));
    const shaped = { glyphs: run.glyphs, positions: run.positions, width: run.advanceWidth };
    if (this.words.size >= MAX_WORDS) this.words.clear();
    this.words.set(word, shaped);
    return shaped;
  }
}

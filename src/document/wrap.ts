/** The width of some text in the medium's own unit: points, or the columns of a terminal. */
export type Measure = (text: string) => number;

/** Widths are sums of fractions: text that was measured to fit must still fit. */
const ROUNDING = 0.01;

/** The lines of `text`, none wider than `width`. It breaks at spaces, and inside a word only when it must. */
export function wrap(text: string, width: number, measure: Measure): string[] {
  const limit = width + ROUNDING;
  return text.split("\n").flatMap((line) => (measure(line) <= limit ? line : wrapLine(line, limit, measure)));
}

function wrapLine(text: string, width: number, measure: Measure): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  const add = (gap: string, piece: string, size: number): void => {
    const gapSize = measure(gap);
    if (used + gapSize + size <= width) {
      line += gap + piece;
      used += gapSize + size;
      return;
    }
    if (line) lines.push(line);
    line = piece;
    used = size;
  };
  for (const [, gap, word] of text.matchAll(/( *)([^ ]+|$)/g)) {
    const size = measure(word);
    if (size > width) {
      // An accent stays with its letter.
      const letters = word.match(/.\p{M}*/gsu) ?? [];
      for (const [index, letter] of letters.entries()) add(index === 0 ? gap : "", letter, measure(letter));
    } else if (word) add(gap, word, size);
  }
  return [...lines, line];
}

/** The width of the widest of these. */
export function widest(texts: Iterable<string>, measure: Measure): number {
  let width = 0;
  for (const text of texts) width = Math.max(width, measure(text));
  return width;
}

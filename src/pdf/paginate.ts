import { BOND, heightOf, type Slice } from "./slice.js";

export type Page = { readonly slice: Slice; readonly top: number }[];

/** Slices in runs that hold together at least as firmly as `bond`. */
function runsOf(slices: readonly Slice[], bond: number): Slice[][] {
  const runs: Slice[][] = [];
  for (const [index, slice] of slices.entries()) {
    if (index > 0 && slices[index - 1].bond >= bond) runs[runs.length - 1].push(slice);
    else runs.push([slice]);
  }
  return runs;
}

/** How much of `room` the first runs take, as many as fit. */
function filledBy(runs: readonly Slice[][], room: number): number {
  let filled = 0;
  for (const run of runs) {
    const more = filled + run[0].gap + heightOf(run);
    if (more > room) break;
    filled = more;
  }
  return filled;
}

/** Blocks that would rather stay together are parted if that puts to use more than this share of a page. */
const MAX_WASTE = 0.5;

/**
 * Fills pages of this height. A run too tall for a page is cut at its weakest bonds.
 * With `thrifty`, a page gives up its reminder when that lets it take one more run.
 */
export function paginate(slices: readonly Slice[], height: number, thrifty = false): Page[] {
  const pages: Page[] = [[]];
  let used = 0;
  let reminder: Slice | null = null;
  /** The height of the reminder that this page starts with. */
  let reminded = 0;
  const put = (slice: Slice): void => {
    const page = pages[pages.length - 1];
    const top = page.length > (reminded > 0 ? 1 : 0) ? used + slice.gap : used;
    page.push({ slice, top });
    used = top + slice.height;
    if (slice.reminder !== undefined) reminder = slice.reminder;
  };
  const turnPage = (opening: readonly Slice[]): void => {
    const strip = opening[0].reminder === undefined ? reminder : null;
    reminded = strip && strip.height + heightOf(opening) <= height ? strip.height : 0;
    pages.push(strip && reminded > 0 ? [{ slice: strip, top: 0 }] : []);
    used = reminded;
  };
  const dropReminder = (): void => {
    const [, ...rest] = pages[pages.length - 1];
    pages[pages.length - 1] = rest.map(({ slice, top }) => ({ slice, top: top - reminded }));
    used -= reminded;
    reminded = 0;
  };
  const place = (run: readonly Slice[], bond: number): void => {
    const { gap, resume = [] } = run[0];
    const needed = heightOf(run);
    const excess = (used > 0 ? used + gap : 0) + needed - height;
    if (thrifty && excess > 0 && excess <= reminded) dropReminder();
    else if (excess > 0) {
      const parts = runsOf(run, bond + 1);
      const left = height - used;
      const wasteful = bond === BOND.group && left > height * MAX_WASTE && filledBy(parts, left) > left / 2;
      if (run.length > 1 && (wasteful || heightOf(resume) + needed > height)) {
        for (const part of parts) place(part, bond + 1);
        return;
      }
      turnPage([...resume, ...run]);
      resume.forEach(put);
    }
    run.forEach(put);
  };
  for (const run of runsOf(slices, BOND.group)) place(run, BOND.group);
  return pages;
}

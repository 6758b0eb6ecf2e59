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

/** Fills pages of this height. A run too tall for a page is cut at its weakest bonds. */
export function paginate(slices: readonly Slice[], height: number): Page[] {
  const pages: Page[] = [[]];
  let used = 0;
  const put = (slice: Slice): void => {
    const page = pages[pages.length - 1];
    const top = page.length > 0 ? used + slice.gap : 0;
    page.push({ slice, top });
    used = top + slice.height;
  };
  const place = (run: readonly Slice[], bond: number): void => {
    const { gap, resume = [] } = run[0];
    const needed = heightOf(run);
    if ((used > 0 ? used + gap : 0) + needed > height) {
      const parts = runsOf(run, bond + 1);
      const left = height - used;
      const wasteful = bond === BOND.group && left > height * MAX_WASTE && filledBy(parts, left) > left / 2;
      if (run.length > 1 && (wasteful || heightOf(resume) + needed > height)) {
        for (const part of parts) place(part, bond + 1);
        return;
      }
      pages.push([]);
      resume.forEach(put);
    }
    run.forEach(put);
  };
  for (const run of runsOf(slices, BOND.group)) place(run, BOND.group);
  return pages;
}

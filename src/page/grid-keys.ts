import { TEXT_BOXES } from "./form.js";

const BOXES = `${TEXT_BOXES}, select`;

type Move = readonly [rows: number, columns: number];

/** An arrow leaves a box only when the caret has nowhere left to go in it. */
function moveFor(key: string, box: EventTarget | null): Move | undefined {
  if (box instanceof HTMLSelectElement)
    return ({ ArrowLeft: [0, -1], ArrowRight: [0, 1] } as Record<string, Move>)[key];
  const { value, selectionStart, selectionEnd } = box as HTMLInputElement;
  const before = value.slice(0, selectionEnd ?? 0);
  const after = value.slice(selectionStart ?? 0);
  if (key === "ArrowLeft" && before === "") return [0, -1];
  if (key === "ArrowRight" && after === "") return [0, 1];
  if (key === "ArrowUp" && !before.includes("\n")) return [-1, 0];
  if (key === "ArrowDown" && !after.includes("\n")) return [1, 0];
  return key === "Enter" && box instanceof HTMLInputElement ? [1, 0] : undefined;
}

/** Arrows and Enter move between the boxes of a table, as in a spreadsheet. */
export function moveByKeys(table: HTMLTableElement): void {
  table.addEventListener("keydown", (event) => {
    const box = event.target as HTMLElement;
    if (event.shiftKey || event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;
    const move = box.matches(BOXES) && moveFor(event.key, box);
    const cell = box.closest<HTMLTableCellElement>("td, th");
    if (!move || !cell) return;
    const rows = [...table.rows].filter((row) => row.querySelector(BOXES));
    const row = rows[rows.indexOf(cell.parentElement as HTMLTableRowElement) + move[0]];
    const next = row?.cells[cell.cellIndex + move[1]]?.querySelector<HTMLElement>(BOXES);
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
}

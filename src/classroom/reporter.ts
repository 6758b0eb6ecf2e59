/** How a long job speaks to the teacher while it runs. */
export interface Reporter {
  /** A result. */
  say(line: string): void;
  warn(message: string): void;
  /** `done` of `total` steps of a task are over. */
  progress(task: string, done: number, total: number): void;
}

/** "1 sheet", "3 sheets". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** The first items of a list that may be as long as the class. */
export function someOf(items: readonly string[], limit = 12): string {
  const more = items.length > limit ? ` and ${items.length - limit} more` : "";
  return items.slice(0, limit).join(", ") + more;
}

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "../../src/support/collections.js";

export interface Row {
  readonly work: string;
  readonly ours: number;
  readonly peer: string;
  /** Undefined when the peer is not installed. */
  readonly theirs?: number;
  readonly unit?: string;
  /** The target for ours divided by theirs. */
  readonly atMost: number;
}

type Task = (round: number) => unknown;

/** The median milliseconds of each task. They take turns, so that a busy moment slows all alike. */
export async function medians(rounds: number, tasks: readonly (Task | undefined)[], warmUp = 1): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [at, task] of tasks.entries()) {
      const start = performance.now();
      await task?.(round);
      if (round >= warmUp) times[at].push(performance.now() - start);
    }
  }
  return times.map((all, at) => (tasks[at] && median(all)) as number);
}

export function isInstalled(command: string): boolean {
  return spawnSync(command, ["--version"]).status === 0;
}

/** Returns what it wrote to stderr. A failed run must not pass for a fast one. */
export function run(command: string, args: readonly string[], cwd?: string): string {
  // Extra certificates take Node longer to load than all the rest of its start, which would flatter every ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { status, stderr, stdout } = spawnSync(command, args, { cwd, env, encoding: "utf8", maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stderr;
}

/** Removed when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "parsedrill-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

import { spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Runs the built command. `options` are those of spawnSync: `cwd`, `input`, `env`. */
export function parsedrill(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 1 << 28, ...options });
}

/** An empty folder, removed when the tests end. */
export const scratchFolder = () => mkdtempSync(join(inject("scratch"), "folder-"));

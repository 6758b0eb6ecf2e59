import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The command-line and page tests run what is shipped, so it is built first. They share one folder for their files. */
export default function build({ provide }) {
  execFileSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" });
  const scratch = mkdtempSync(join(tmpdir(), "parsedrill-"));
  provide("scratch", scratch);
  return () => rmSync(scratch, { recursive: true, force: true });
}

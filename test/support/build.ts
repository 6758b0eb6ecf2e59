import { execFileSync } from "node:child_process";

/** The command-line and page tests run what is shipped, so it is built first. */
export default function build() {
  execFileSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" });
}

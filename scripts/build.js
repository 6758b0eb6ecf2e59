import { chmodSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { buildPage } from "./build-page.js";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { cli: "src/cli/main.ts", demo: "src/cli/demo.ts", index: "src/index.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  charset: "utf8",
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);
await buildPage();

import { chmodSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { buildCheck, leftTo } from "./build-check.js";
import { buildPage } from "./build-page.js";

const FOR_NODE = { bundle: true, format: "esm", platform: "node", target: "node20", logLevel: "warning" };

rmSync("dist", { recursive: true, force: true });
await build({
  ...FOR_NODE,
  entryPoints: {
    cli: "src/cli/main.ts",
    demo: "src/cli/demo.ts",
    index: "src/index.ts",
    errors: "src/support/errors.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  splitting: true,
  packages: "external",
  // The same Handlebars in one file, which loads in a third of the time.
  alias: { handlebars: "handlebars/dist/handlebars.min.js" },
  charset: "utf8",
  plugins: [leftTo(/\/check-run\.js$/, "./check-run.js")],
});
chmodSync("dist/cli.js", 0o755);
await Promise.all([buildCheck(FOR_NODE), buildPage()]);

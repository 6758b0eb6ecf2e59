import { appendFileSync } from "node:fs";
import { build } from "esbuild";
import { licencesIn } from "./licences.js";

/** A plugin that leaves the imports matching `filter` to another file of dist. */
export function leftTo(filter, path) {
  return { name: path, setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })) };
}

/**
 * Students run `check` again and again, and loading eighty files took it longer than marking. So it is one file, with
 * its libraries. It shares only InputError with the rest, which recognises it by its class.
 */
export async function buildCheck(options) {
  const outfile = "dist/check-run.js";
  const { metafile } = await build({
    ...options,
    entryPoints: ["src/cli/check-run.ts"],
    outfile,
    minify: true,
    metafile: true,
    alias: { handlebars: "handlebars/dist/cjs/handlebars.js" },
    external: ["source-map"],
    plugins: [leftTo(/\/errors\.js$/, "./errors.js")],
  });
  appendFileSync(outfile, licencesIn(metafile));
}

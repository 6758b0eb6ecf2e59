import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A package without a licence file has its licence at the head of its source. */
function licenceOf(folder, source) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return file ? readFileSync(join(folder, file), "utf8") : /^(?:\/\/.*\n|\n)*/.exec(readFileSync(source, "utf8"))[0];
}

/** A comment with the licence of each library that went into a bundle, from esbuild's metafile. */
export function licencesIn({ inputs }) {
  const licences = new Map();
  for (const source of Object.keys(inputs)) {
    const [folder, name] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(source) ?? [];
    if (name && !licences.has(name)) licences.set(name, licenceOf(folder, source).trim());
  }
  return [...licences].map(([name, licence]) => `\n/* ${name}\n\n${licence.replaceAll("*/", "")}\n*/`).join("");
}

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const docs = readdirSync("docs", { recursive: true }).filter((name) => name.endsWith(".md"));

export const PAGES = ["README.md", ...docs.map((name) => join("docs", name))];

/** The fenced blocks of a page, in order. */
export function blocksOf(page) {
  return [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, text]) => ({
    language,
    text,
  }));
}

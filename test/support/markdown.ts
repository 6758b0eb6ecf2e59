import { readFileSync } from "node:fs";

/** The fenced blocks of a page, in order. */
export function blocksOf(page) {
  return [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, text]) => ({
    language,
    text,
  }));
}

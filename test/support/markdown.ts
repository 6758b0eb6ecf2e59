import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";

const docs = readdirSync("docs", { recursive: true }).filter((name) => name.endsWith(".md"));

export const PAGES = ["README.md", ...docs.map((name) => join("docs", name))];

/** The fenced blocks of a page, in order. */
export function blocksOf(page) {
  return [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, text]) => ({
    language,
    text,
  }));
}

/** The exercises of docs/questions/, each with the answers that follow it. */
export const SAMPLES = PAGES.filter((page) => page.startsWith(join("docs", "questions"))).flatMap((page) =>
  blocksOf(page).flatMap(({ language, text }, at, blocks) =>
    language === "yaml" && blocks[at + 1]?.language === "json"
      ? { page, exercise: parse(text), answers: JSON.parse(blocks[at + 1].text) }
      : [],
  ),
);

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { parsedrill, scratchFolder } from "../support/cli.js";

const textOf = (dir, name) => readFileSync(join(dir, name), "utf8");

describe("init", () => {
  it.each(["en", "fr"])("writes an assignment that runs as it is, and fits the schema beside it (%s)", (language) => {
    const cwd = scratchFolder();
    const { stdout } = parsedrill(["init", "--language", language], { cwd });
    const next = /Next: parsedrill (.*)/.exec(stdout)[1].split(" ");
    expect(parsedrill([...next, "--no-pdf"], { cwd })).toMatchObject({ status: 0, stderr: "" });
    expect(readdirSync(join(cwd, "class", "students"))).toHaveLength(5);

    const text = textOf(cwd, "assignment.yaml");
    const schema = JSON.parse(textOf(cwd, /\$schema=(\S+)/.exec(text)[1]));
    expect(new Ajv({ strictTypes: false }).validate(schema, parse(text))).toBe(true);
    expect(parse(text).language).toBe(language);
  });

  it("draws a new seed each time, and replaces no file", () => {
    const [first, second] = [scratchFolder(), scratchFolder()];
    writeFileSync(join(first, "students.csv"), "mine");
    const seeds = [first, join(second, "new", "folder")].map((dir) => {
      parsedrill(["init", dir]);
      return parse(textOf(dir, "assignment.yaml")).seed;
    });
    expect(seeds[0]).toMatch(/^[\w-]{16}$/);
    expect(seeds[0]).not.toBe(seeds[1]);
    expect(parsedrill(["init", first])).toMatchObject({ status: 1, stderr: expect.stringContaining("already exists") });
    expect(parse(textOf(first, "assignment.yaml")).seed).toBe(seeds[0]);
    expect(textOf(first, "students.csv")).toBe("mine");
  });
});

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { drawSheet, readAssignment } from "../src/index.js";
import { expectSound } from "./support/questions.js";

const files = readdirSync("exercises").filter((name) => name.endsWith(".yaml"));

test("every bundled assignment comes in both languages", () => {
  const names = (language) => files.filter((file) => file.includes(`.${language}.`)).map((file) => file.split(".")[0]);
  expect(names("fr")).toEqual(names("en"));
});

test.each(files)("%s draws a sheet whose key earns full marks", (file) => {
  const { assignment, warnings } = readAssignment(readFileSync(`exercises/${file}`, "utf8"));
  expect([assignment.language, warnings]).toEqual([file.split(".")[1], []]);
  expectSound(drawSheet(assignment, { id: "1", name: "Ada" }));
});

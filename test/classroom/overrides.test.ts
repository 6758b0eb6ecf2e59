import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readOverrides } from "../../src/classroom/grade/overrides.js";
import { classData } from "../support/class-data.js";
import { scratchFolder } from "../support/cli.js";

const HEADER = "student,exercise,question,score,comment\n";

function read(content) {
  const dir = scratchFolder();
  writeFileSync(join(dir, "overrides.csv"), content);
  const rows = [...readOverrides(dir, classData())];
  return Object.fromEntries(rows.map(([id, theirs]) => [id, theirs.map(({ override }) => override)]));
}

const FRENCH = "student;exercise;question;score;comment\r\n1;ex1;table;4,5;Très bien\r\n2;;;12;\r\n;;;;\r\n";

it.each([
  ["with commas", `${HEADER}001,ex1,table,4.5,Très bien\n002,,,12,\n`],
  ["by French Excel, which drops zeros", Buffer.from(FRENCH, "latin1")],
  ["as Unicode text", Buffer.from(`\ufeff${FRENCH.replaceAll(";", "\t")}`, "utf16le")],
  ["with each row in one cell", `${HEADER}"001,ex1,table,4.5,Très bien"\n"002,,,12,"\n`],
  ["with marks out of something else", `${HEADER}001,ex1,table,15 sur 20,Très bien\n002,,,6/10,\n`],
  ["with the question's printed number", `${HEADER}001,,1.2,4.5,Très bien\n002,,,12,\n`],
  ["with columns moved", "Score,Student,Question,Exercise,Comment\n4.5,001,table,,Très bien\n12,002\n"],
])("reads a file saved %s", (_, content) => {
  expect(read(content)).toEqual({
    "001": [{ exercise: "ex1", question: "table", score: 4.5, comment: "Très bien" }],
    "002": [{ score: 12 }],
  });
});

it.each([
  ["009,,,3,", /row 2: No student of this class has the id "009"/],
  ["001,,first,1,", /could be ex1\/first or ex2\/first/],
  ["001,ex1,tabel,1,", /no question "ex1\/tabel"/],
  ["001,ex1,table,7,", /from 0 to 6, or a mark such as 14\/20, not "7"/],
  ["001,,,21/20,", /from 0 to 20/],
  ["001,,,0/0,", /from 0 to 20/],
  ["001,,,4/8/2026,", /from 0 to 20/],
  ["001,,,-1,", /from 0 to 20/],
  ["001,,,14,5", /write 14.5/],
  ["001,,,14,good, really", /more cells than the header/],
  ["001,,,14,\n1,,,15,", /row 3: Row 2 is about the same thing/],
])("refuses the row %s", (row, message) => {
  expect(() => read(HEADER + row)).toThrow(message);
});

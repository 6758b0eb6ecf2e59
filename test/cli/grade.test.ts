import { existsSync, rmSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { beforeAll, describe, expect, it } from "vitest";
import { ASSIGNMENT, Desk } from "../support/classroom.js";
import { readPdf } from "../support/pdf.js";

const SLIP = ["follow-no-end-marker"];
const graded = new Desk();
let printed = "";
beforeAll(() => {
  graded.generate(["--no-pdf"]);
  const files = [graded.write("ada.json", graded.answer("01")), graded.write("bad.json", '{\n  "answers": [1 2')];
  printed = graded.grade([...files, graded.write("bob.json", graded.answer("02", SLIP))]).stdout;
});

const bobsMark = () => graded.results().students[1].score;

describe("a first run", () => {
  it("marks what it can, and lists the rest", () => {
    expect(graded.marks()).toEqual(["01 graded 20", expect.stringMatching(/^02 graded 1\d/), "03 missing null"]);
    const [rejected] = graded.results().rejected;
    expect(rejected).toMatchObject({ file: "bad.json", reason: expect.stringMatching(/line 2, column \d+/) });
    expect(graded.read(`class/${rejected.kept}`)).toEqual(graded.read("bad.json"));
    expect(printed).toMatch(/Missing \(1\):\n {2}03 \(Cyd Fox\)\nRejected files \(1\):\n.*bad.json/);
  });

  it("writes the same table as CSV and as xlsx", async () => {
    const [header, ada] = graded.read("class/results/grades.csv").toString().split("\r\n");
    expect(header).toBe("\ufeffid,name,variant,status,score,max,ex1/first,ex1/follow,ex1/table,comment");
    expect(ada).toMatch(/^01,Ada Roy,\w{6},graded,20,20,/);
    const [{ data }] = await readExcelFile(graded.path("class/results/grades.xlsx"));
    expect(data[1].join(",")).toBe(ada);
    expect([data[1][0], data[1][4]]).toEqual(["01", 20]);
  });

  it("refuses a folder that is no class, and a path that does not exist", () => {
    expect(graded.run(["grade", "nowhere"], 1).stderr).toMatch(/not a class folder/);
    expect(existsSync(graded.path("nowhere"))).toBe(false);
    expect(graded.touchedBy(() => graded.grade(["typo.json"], 1))).toEqual([]);
  });
});

describe("a later run", () => {
  it("adds a late file, and renders only that student's feedback", () => {
    const desk = new Desk(graded);
    const touched = desk.touchedBy(() => {
      const { stdout } = desk.grade([desk.write("cyd.json", desk.answer("03"))]);
      expect(stdout).toContain("Marks changed (1):\n  03 (Cyd Fox): missing → 20/20\n");
    });
    expect(touched.filter((file) => file.endsWith(".pdf"))).toEqual(["results/feedback/03.pdf", "results/report.pdf"]);
    expect(desk.touchedBy(() => expect(desk.grade().stdout).toContain("No mark changed"))).toEqual([
      "results/results.json",
    ]);
  });

  it("counts a resubmission, keeps the first file, and leaves no stale PDF", () => {
    const desk = new Desk(graded);
    desk.grade([desk.write("bob.json", desk.answer("02")), "--no-pdf"]);
    expect(desk.marks()[1]).toBe("02 graded 20");
    expect(Object.values(desk.files())).toContain(graded.read("bob.json").toString("latin1"));
    expect(Object.keys(desk.files()).filter((file) => file.endsWith(".pdf"))).toEqual(["results/feedback/01.pdf"]);
  });

  it("marks from the frozen grammar, not from the one in the file", () => {
    const desk = new Desk(graded);
    const { sheet, answers } = desk.answer("01");
    desk.grade([desk.write("cyd.json", { ...desk.answer("03"), sheet, answers }), "--no-pdf"]);
    const { status, score, review, submission } = desk.results().students[2];
    expect(score).toBeLessThan(10);
    expect([status, review[0].cause]).toEqual(["review", "other-sheet"]);
    desk.grade(["--accept", submission.code, "--variant", sheet.variant, "--no-pdf"]);
    expect(desk.marks()[2]).toBe("03 graded 20");
  });

  it("keeps the teacher's marks and comments through a resubmission, and shows them", async () => {
    const desk = new Desk(graded);
    const rows = "student,exercise,question,score,comment\n01,ex1,table,0,Copied from the board\n03,,,12.5,On paper\n";
    desk.write("class/overrides.csv", rows);
    const { stderr } = desk.grade([desk.write("ada.json", desk.answer("01", SLIP))]);
    expect(stderr).toMatch(/overrides.csv still applies to 01/);
    expect(desk.results().students[0].exercises[0].questions[2]).toMatchObject({ score: 0, overridden: true });
    expect(desk.marks()[2]).toBe("03 graded 12.5");
    expect(desk.read("class/results/grades.csv").toString()).toContain(",graded,12.5,20,,,,On paper");
    expect((await readPdf(desk.read("class/results/feedback/01.pdf"))).text).toContain("Copied from the board");
    expect((await readPdf(desk.read("class/results/feedback/03.pdf"))).text).toContain("On paper");
    expect(desk.read("class/overrides.csv").toString()).toBe(rows);
  });
});

describe("review", () => {
  it("holds a file that someone else uploaded, until the teacher says whose it is", () => {
    const desk = new Desk(graded);
    const upload = { "Cyd Fox_77_assignsubmission_file/answer.json": strToU8(JSON.stringify(desk.answer("02"))) };
    const { stdout } = desk.grade([desk.write("moodle.zip", zipSync(upload)), "--no-pdf"]);
    expect(desk.marks().slice(1)).toEqual([`02 graded ${bobsMark()}`, "03 review null"]);
    const [, code] = /\[(\w+)\] moodle.zip.*names 02 \(Bob Lee\), but it was uploaded by 03/.exec(stdout);
    desk.grade(["--accept", code, "--for", "02", "--no-pdf"]);
    expect(desk.marks().slice(1)).toEqual(["02 graded 20", "03 missing null"]);
  });

  it("holds a wrong variant beside the mark that stands, until it is dismissed", async () => {
    const desk = new Desk(graded);
    desk.grade([desk.write("odd.json", { ...desk.answer("02"), variant: "ZZZZZZ" })]);
    expect(desk.marks()[1]).toBe(`02 review ${bobsMark()}`);
    expect((await readPdf(desk.read("class/results/report.pdf"))).text).toContain("odd.json");
    desk.grade(["--dismiss", desk.results().students[1].review[0].code, "--no-pdf"]);
    expect(desk.marks()).toEqual(graded.marks());
  });

  it("holds a blank file that replaces real work", () => {
    const desk = new Desk(graded);
    desk.grade([desk.write("blank.json", desk.read("class/students/01/answer.json")), "--no-pdf"]);
    expect(desk.marks()[0]).toBe("01 review 0");
    desk.grade(["--accept", desk.results().students[0].review[0].code, "--no-pdf"]);
    expect(desk.marks()[0]).toBe("01 graded 20");
  });

  it("holds answers to the sheet from before a reroll, written in the new file", () => {
    const desk = new Desk(graded);
    const { answers, variant } = desk.answer("03");
    desk.generate(["--reroll", "03", "--no-pdf"]);
    desk.grade([desk.write("cyd.json", { ...desk.answer("03"), answers }), "--no-pdf"]);
    expect(desk.results().students[2].review).toMatchObject([{ reason: expect.stringContaining(variant) }]);
  });

  it("holds a mark given by hand when the total changes under it, until it says what it is out of", () => {
    const desk = new Desk(graded);
    const give = (score) => {
      desk.write("class/overrides.csv", `student,exercise,question,score,comment\n03,,,${score},\n`);
      desk.grade(["--no-pdf"]);
      return desk.marks()[2];
    };
    expect(give("14")).toBe("03 graded 14");
    desk.write("td1.json", { ...ASSIGNMENT, total: 40 });
    desk.generate(["--no-pdf"]);
    expect(["14", "14", "14/20", "27"].map(give)).toEqual([
      "03 review 14",
      "03 review 14",
      "03 graded 28",
      "03 graded 27",
    ]);
  });

  it("holds a file with a key given twice, and a student whose kept file is gone", () => {
    const desk = new Desk(graded);
    const twice = JSON.stringify(desk.answer("03")).replace('"first":', '"first":{"S":["z"]},"first":');
    rmSync(desk.path(`class/${desk.results().students[0].submission.kept}`));
    expect(desk.grade([desk.write("cyd.json", twice), "--no-pdf"]).stdout).toMatch(/"answers.ex1.first" is duplicated/);
    expect(desk.marks()).toMatchObject({ 0: "01 review null", 2: "03 review 20" });
    desk.grade(["ada.json", "--accept", desk.results().students[2].submission.code, "--no-pdf"]);
    expect(desk.marks()).toMatchObject({ 0: "01 graded 20", 2: "03 graded 20" });
  });
});

it.each(["class.json", "submissions/_index.json", "results/results.json"])("refuses a newer %s", (file) => {
  const desk = new Desk(graded);
  desk.write(`class/${file}`, desk.read(`class/${file}`).toString().replace('/1"', '/2"'));
  expect(desk.touchedBy(() => expect(desk.grade([], 1).stderr).toMatch(/newer version/))).toEqual([]);
});

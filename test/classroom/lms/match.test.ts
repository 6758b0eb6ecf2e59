import { describe, expect, it } from "vitest";
import { numberIn } from "../../../src/classroom/lms/lms-file.js";
import { marksFor } from "../../../src/classroom/lms/marks.js";
import { matchStudents } from "../../../src/classroom/lms/match.js";

function match(rows, students) {
  const warnings = [];
  const listed = rows.map(([name, email = "", ...otherIds], index) => {
    return { name, email, otherIds, row: { line: index + 2 }, owner: { lms: "moodle", id: String(index + 1), name } };
  });
  const matches = matchStudents(listed, students, { warn: (message) => warnings.push(message) });
  return { pairs: matches.map(({ listed, student }) => [listed.owner.id, student.id]), warnings: warnings.join("\n") };
}

describe("matching an LMS's rows", () => {
  const ada = { id: "0042", name: "ROY Ada" };

  it("goes by id, even one that lost its zeros, before it goes by name", () => {
    expect(match([["Ada Roy"], ["Ada Roy", "", "42"]], [ada]).pairs).toEqual([["2", "0042"]]);
  });

  it("says when it went by name alone", () => {
    expect(match([["Ada Roy"]], [ada])).toEqual({
      pairs: [["1", "0042"]],
      warnings: expect.stringContaining("by name"),
    });
  });

  it.each([
    ["two rows share a name", [["Ada Roy"], ["Ada Roy"]], [ada]],
    ["two students share a name", [["Ada Roy"]], [ada, { id: "7", name: "Ada Roy" }]],
    ["the id belongs to another name", [["Bob Li", "", "0042"]], [ada]],
    ["the id and the email disagree", [["Ada Roy", "a@x", "0042"]], [ada, { id: "7", name: "Ada Li", email: "a@x" }]],
  ])("matches nobody when %s", (_, rows, students) => {
    expect(match(rows, students)).toEqual({ pairs: [], warnings: expect.stringContaining("not certain") });
  });

  it("never takes a participant number for a student number", () => {
    expect(match([[""]], [{ id: "1", name: "" }]).pairs).toEqual([]);
    expect(match([[""]], [{ id: "x", name: "", otherIds: ["moodle:1"] }]).pairs).toEqual([["1", "x"]]);
  });
});

it("gives no zero to a student whose file was rejected", () => {
  const results = { students: [{ id: "1", status: "missing", score: null, max: 20 }], rejected: [{ student: "1" }] };
  expect(marksFor([{ student: { id: "1", name: "" } }], results, true, { warn: () => {} })).toEqual([]);
});

it("reads a maximum in either language", () => {
  const cells = ["20", "20.00", "12,5", "1,000.00", "1 000,00", "20.00000", "", "EX"];
  expect(cells.map(numberIn)).toEqual([20, 20, 12.5, 1000, 1000, 20, Number.NaN, Number.NaN]);
});

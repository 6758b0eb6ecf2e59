import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readAssignment } from "../../src/assignment/read.js";
import { InputError } from "../../src/support/errors.js";

const TAIL = "exercises:\n  - questions: [first]\n";
const read = (text, options?) => readAssignment(text, "td.yaml", options);
const withTop = (lines) => `id: td1\nseed: s\n${lines}\n${TAIL}`;
const withExercise = (lines) => `id: td1\nseed: s\nexercises:\n  - id: ex1\n${lines.replace(/^/gm, "    ")}\n`;

describe("a valid assignment", () => {
  it("gets its defaults", () => {
    const { assignment, warnings } = read(withTop(""));
    expect(warnings).toEqual([]);
    expect(assignment).toMatchObject({ title: "td1", language: "en", paper: "A4", selfCheck: "format", wording: {} });
    expect(assignment.scoring).toEqual({ partial: true, followThrough: 1 });
    expect(assignment.exercises).toEqual([
      { id: "ex1", generate: {}, questions: [{ id: "first", kind: "first", points: expect.any(Number), options: {} }] },
    ]);
  });

  it("reads alike from JSON with tabs and comments", () => {
    const json = JSON.stringify(
      { $schema: "x", id: "td1", seed: "s", exercises: [{ questions: ["first"] }] },
      null,
      "\t",
    );
    expect(read(`// mine\n${json}`)).toEqual(read(withTop("")));
  });

  it("keeps text that YAML takes for numbers or truth values", () => {
    const { assignment } = read(`id: 007\nseed: 12345678901234567890.10\ntitle: true\n${TAIL}`);
    expect(assignment).toMatchObject({ id: "007", seed: "12345678901234567890.10", title: "true" });
  });

  it("takes no for false, and a decimal comma", () => {
    const { scoring } = read(withTop("scoring:\n  partial: no\n  followThrough: 0,5")).assignment;
    expect(scoring).toEqual({ partial: false, followThrough: 0.5 });
  });

  it("follows aliases and merges", () => {
    const text = "id: a\nseed: s\nexercises:\n  - &e { generate: { nonterminals: 4 }, questions: [first] }\n  - <<: *e";
    expect(read(text).assignment.exercises[1]).toMatchObject({ id: "ex2", generate: { nonterminals: 4 } });
  });

  it("has a lasting seed, and a warning, when it names none", () => {
    const [first, edited] = [`id: a\n${TAIL}`, `id: a\ntotal: 20\n${TAIL}`].map((text) => read(text));
    expect(edited.assignment.seed).toBe(first.assignment.seed);
    expect(first.warnings).toEqual([expect.stringContaining("There is no seed")]);
    expect(read(`id: a\n${TAIL}`, { seed: "x" })).toMatchObject({ assignment: { seed: "x" }, warnings: [] });
  });

  it("warns of a value cut at #, but not of a comment", () => {
    expect(read(withTop("title: Sheet #2")).warnings).toEqual([expect.stringMatching(/line 3: title: .* #/)]);
    expect(read(withTop("title: Sheet # the second")).warnings).toEqual([]);
  });
});

describe("the teacher's own grammar", () => {
  const productions = [
    { lhs: "S", rhs: ["a", "S"] },
    { lhs: "S", rhs: [] },
  ];
  it.each([
    "grammar: |\n  S -> a S\n  S -> ε",
    "grammar: S -> aS | ε",
    "grammar:\n  - S -> a S\n  - S -> eps",
    `grammar: ${JSON.stringify({ start: "S", productions })}`,
  ])("is read from %j", (lines) => {
    const [exercise] = read(withExercise(`${lines}\nquestions: [first]`)).assignment.exercises;
    expect(exercise.grammar).toEqual({ start: "S", productions });
    expect(exercise.generate).toBeUndefined();
  });

  it("has its warnings placed in the assignment", () => {
    const { warnings } = read(withExercise("grammar: |\n  S -> a\n\n  B -> b\nquestions: [first]"));
    expect(warnings[0]).toMatch(/^td.yaml, line 8, column 7: exercises\[1\].grammar: .* B/);
    expect(warnings[1]).toContain("useless symbols");
  });
});

describe("a fault", () => {
  const bomb = "abcdefgh".split("").map((name, i) => `${name}: &n${i + 1} [${Array(9).fill(i ? `*n${i}` : "x")}]`);
  it.each([
    [withTop("langauge: fr"), /line 3: langauge: there is no such field.\n {2}Did you mean "language"\?/],
    [withTop("self_check: hints"), /Did you mean "selfCheck"/],
    [withTop("selfCheck: hint"), /line 3: selfCheck: "hint" is not a known value.\n {2}Did you mean "hints"/],
    [withTop("endMarker: x"), /belongs under "notation"/],
    [withTop("notation:\n  endMarker: #"), /line 4: notation.endMarker: .*# starts a comment/],
    [withTop("notation: { endMarker: e, epsilon: e }"), /already stands for the empty word/],
    [withTop("notation:\n  epsilon: &"), /line 4.*quotes/s],
    [withTop("title: TD 1: LL"), /line 3.*quotes/s],
    [withTop("title: [draft]"), /title: it must be text.*quotes/s],
    [withTop("id: td2"), /line 3, column 1: "id" is given twice, here and on line 1/],
    [withTop("total: 0"), /total: it must be more than 0/],
    [withTop("total: 1,000"), /total: it must be a number/],
    [withTop("notation:\n\tarrow: x"), /line 4.*Indent with spaces/s],
    [withTop("format: parsedrill-assignment/2\nnovel: 1"), /newer.*Upgrade parsedrill.$/s],
    [withTop("wording: { a: '{{#if x}}' }"), /wording.a: this template cannot be read/],
    [withTop("---\nid: b"), /second document/],
    [withTop("title: &a [*a]"), /inside what it refers to/],
    [bomb.join("\n"), /aliases cannot be expanded/],
    [`id: ${"[".repeat(50_000)}`, /nested more than 32/],
    ["#".repeat(200_000), /larger than 128 KB/],
    ["", /not an assignment/],
    [`seed: s\n${TAIL}`, /"id" is missing/],
    ["id: a\nexercices:\n  - questions: [first]", /^[^\n]*\n {2}Did you mean "exercises"\?$/],
    [withExercise("questions:\n  - first\n  - folow"), /line 7: exercises\[1\].questions\[2\]: .*"follow"\?$/s],
    [withExercise("questions: [{ kind: tabel }]"), /kind: "tabel".*"table"\?$/s],
    [withExercise("questions: [{ kind: first, pionts: 2 }]"), /"first" question has no such field.*"points"/s],
    [withExercise("questions: [{ kind: first, points: 1,5 }]"), /1\.5 with a dot/],
    [withExercise("questions:\n  - first\n  - first"), /line 7: .*"first" is already used on line 6/],
    [withExercise("questions: [{ kind: first, points: 0 }]"), /worth 0 points/],
    [withExercise("questions: []"), /must not be empty/],
    [`${withExercise("questions: [first]")}  - { id: EX1, questions: [first] }`, /line 6: .*used on line 4/],
    [withExercise("generate: { exposes: [single-pas] }\nquestions: [first]"), /"single-pass"/],
    [withExercise("generate: { terminals: [5, 3] }\nquestions: [first]"), /Write \[3, 5\]/],
    [withExercise("generate: {}\ngrammar: S -> a\nquestions: [first]"), /both "grammar" and "generate"/],
    [withExercise("grammar: >\n  S -> A\n  A -> a\nquestions: [first]"), /line 5: .*joins these lines/],
    [withExercise("grammar:\n  S -> a\n  | b\nquestions: [first]"), /joins these lines/],
    [withExercise("grammar: |\n  S -> A\n  A -> a $ b\nquestions: [first]"), /line 7, column 14: .*end marker/],
    [withExercise("grammar:\n  - S -> A\n  - A -> a $ b\nquestions: [first]"), /line 7: .*end marker/],
    [withExercise("grammar: S -> a S\nquestions: [first]"), /language is empty/],
  ])("is named with its place (%#)", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it("does not hide the next", () => {
    expect(() => read(withTop("titel: a\npaper: a4"))).toThrow(/line 3: .*"title".*line 4: .*"A4"/s);
  });

  it("is the worst that a damaged assignment can cause", () => {
    const clean = withExercise("grammar: |\n  S -> a S | ε\nquestions: [first, { kind: table, points: 2 }]");
    const pieces = [..."{}[]:,-#&*!|>'\"\n\t ?%@0", "<<: ", "&a ", "*a", "__proto__: ", "null", "!!set ", "!!binary "];
    const edit = fc.tuple(fc.nat(clean.length), fc.nat(6), fc.constantFrom("", ...pieces));
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const text = edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), clean);
      try {
        expect(read(text).assignment.exercises.length).toBeGreaterThan(0);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 5, numRuns: 1500 });
  });
});

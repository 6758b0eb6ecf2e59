import { notationFor } from "../../src/grammar/notation.js";

const question = (id, points) => ({ id, kind: id, points, options: {} });
const grammar = { start: "S", productions: [{ lhs: "S", rhs: ["a"] }] };
const variant = (code) => ({ variant: code, exercises: ["ex1", "ex2"].map((id) => ({ id, grammar })) });

/** Three invented students, as class.json would hold them. Cyd's sheet was redrawn once. */
export function classData() {
  const assignment = {
    id: "td1",
    seed: "secret",
    title: "LL(1)",
    language: "en",
    total: 20,
    notation: notationFor("en"),
    exercises: [
      { id: "ex1", generate: { nonterminals: 4 }, questions: [question("first", 2), question("table", 6)] },
      { id: "ex2", grammar, questions: [question("first", 2)] },
    ],
  };
  const students = [
    { id: "001", name: "Ada", folder: "001", ...variant("AAA") },
    { id: "002", name: "Bob", folder: "002", ...variant("BBB") },
    { id: "003", name: "Cyd", folder: "003", ...variant("CCC"), earlier: [variant("OLD")] },
  ];
  return { assignment, drawnFrom: { assignment, plan: null }, students };
}

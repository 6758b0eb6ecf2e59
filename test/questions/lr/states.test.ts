import { describe, expect, test } from "vitest";
import { lrSummary } from "../../../src/analysis/lr/classify.js";
import { indexGrammar } from "../../../src/grammar/indexed.js";
import { range } from "../../../src/support/collections.js";
import { Random } from "../../../src/support/random.js";
import { courseExample, forAll, reducedGrammars } from "../../support/grammars.js";
import { ASSIGNMENTS, CROSSED, EXPRESSIONS, faultsOf, OPERATORS, renumbered } from "../../support/lr.js";
import { feedbackText, keyOf, marksOf, sheetOf } from "../../support/questions.js";

const PRINTED = courseExample("slr-expressions").printed.slrTable;
const SLOW = { timeout: 60_000 };
const random = new Random("numberings");

function anyNumbering() {
  const numbers = random.shuffle(range(70));
  return (state) => String(numbers[state]);
}

describe("the course's printed SLR table", () => {
  const sheet = sheetOf(EXPRESSIONS, ["lr-automaton", "lr-table"]);
  const tableOf = (answers) => marksOf(sheet, answers)["lr-table"];

  test("earns full marks as it is, and under any renumbering, alone or beside an automaton", SLOW, () => {
    expect(tableOf({ "lr-table": PRINTED }).score).toBe(6);
    for (const _ of range(20)) {
      const rename = anyNumbering();
      const table = renumbered(PRINTED, rename);
      for (const automaton of [null, rename, anyNumbering()]) {
        const own = automaton && renumbered(keyOf(sheet)["lr-automaton"], automaton);
        const marked = tableOf({ "lr-automaton": own, "lr-table": table });
        expect(new Set(marked.cells.map(({ verdict }) => verdict))).toEqual(new Set(["correct"]));
      }
    }
  });

  test("may have letters for numbers", () => {
    expect(faultsOf(tableOf({ "lr-table": renumbered(PRINTED, (state) => "ABCDEFGHRJSL"[state]) }))).toEqual([]);
  });

  test("is marked over its filled cells, in the student's own numbers", () => {
    const table = renumbered(PRINTED, (state) => `I${state + 20}`);
    table.I22["*"] = "sI26";
    table.I23["("] = "r5";
    const marked = tableOf({ "lr-table": table });
    expect(faultsOf(marked)).toEqual(["I22,*", "I23,("]);
    expect(marked.score).toBeCloseTo((6 * 44) / 46);
    const text = feedbackText(sheet, { "lr-table": table });
    expect(text).toContain("holds [T → T • * F], so * leads to the state of [T → T * • F], your I27.");
    expect(text).toContain("T → F is reduced only on FOLLOW(T).");
  });

  test("may be written in other notations", () => {
    const spell = (cell) =>
      cell
        .replace(/^s(\d+)/, random.pick(["(S, I$1)", "d$1", "shift $1", "décaler $1", "S $1"]))
        .replace(/^r(\d+)/, random.pick(["(R, $1)", "R$1", "reduce $1", "réduction $1"]))
        .replace(/^\d+/, random.pick(["I$&", "g$&", "(S, I$&)"]))
        .replace("acc", "succès");
    const rows = Object.entries(PRINTED).map(([state, row]) => [
      `I${state}`,
      { ident: "erreur", ...Object.fromEntries(Object.entries(row).map(([symbol, cell]) => [symbol, spell(cell)])) },
    ]);
    expect(faultsOf(tableOf({ "lr-table": Object.fromEntries(rows) }))).toEqual([]);
  });
});

const CASES = [
  [EXPRESSIONS, "slr1"],
  [ASSIGNMENTS, "lalr1"],
  [ASSIGNMENTS, "lr1"],
  [CROSSED, "lr1"],
  [OPERATORS, "slr1"],
];

describe.each(["lr-automaton", "lr-table"])("%s", (kind) => {
  const eachState = (check) => {
    for (const [grammar, method] of CASES) {
      const sheet = sheetOf(grammar, [{ kind, method }]);
      const key = renumbered(keyOf(sheet)[kind], anyNumbering());
      const faults = (answer) => faultsOf(marksOf(sheet, { [kind]: answer })[kind]);
      for (const state of Object.keys(key)) check(structuredClone(key), state, faults);
    }
  };

  test("any numbering of any grammar's states earns full marks", SLOW, () => {
    const small = reducedGrammars.filter((grammar) => lrSummary(indexGrammar(grammar), "lr1").states <= 30);
    forAll(
      small,
      (grammar) => {
        for (const method of ["lr0", "slr1", "lalr1", "lr1"]) {
          const sheet = sheetOf(grammar, [{ kind, method }]);
          const answer = renumbered(keyOf(sheet)[kind], anyNumbering());
          expect(faultsOf(marksOf(sheet, { [kind]: answer })[kind])).toEqual([]);
        }
      },
      40,
    );
  });

  test("a missing state costs only itself", SLOW, () => {
    eachState((answer, state, faults) => {
      delete answer[state];
      expect(faults(answer)).toEqual([expect.stringMatching(/^missing state/)]);
    });
  });

  test("a wrong state costs only itself", SLOW, () => {
    eachState((answer, state, faults) => {
      const other = answer[random.pick(Object.keys(answer).filter((name) => name !== state))];
      answer[state] = kind === "lr-table" ? { $: "r2", ...other } : { ...answer[state], items: other.items };
      const elsewhere = faults(answer).filter((path) => !path.startsWith(`${state},`));
      expect(elsewhere).toEqual([]);
    });
  });

  test("a transition to the wrong state costs only its cell", SLOW, () => {
    eachState((answer, state, faults) => {
      const row = answer[state];
      const column = kind === "lr-table" ? Object.keys(row).find((one) => /^s?\d/.test(row[one])) : "transitions";
      if (!row[column]?.length) return;
      const misdirect = (cell) =>
        cell.replace(/\d+$/, (target) => random.pick(Object.keys(answer).filter((name) => name !== target)));
      row[column] = kind === "lr-table" ? misdirect(row[column]) : row[column].with(0, misdirect(row[column][0]));
      expect(faults(answer)).toEqual([`${state},${column}`]);
    });
  });

  test("a duplicated state costs one cell, and is named", () => {
    const sheet = sheetOf(EXPRESSIONS, [kind]);
    const answer = keyOf(sheet)[kind];
    answer[12] = answer[4];
    if (kind === "lr-table") answer[7].ident = "s12";
    else answer[7].transitions = "F → 10, ident → 12, ( → 5";
    const marked = marksOf(sheet, { [kind]: answer })[kind];
    expect(faultsOf(marked)).toEqual([expect.stringMatching(/^12,/)]);
    expect(marked.diagnoses).toEqual([["duplicate-state"]]);
  });
});

test("an automaton that shifts the end marker loses nothing for it", () => {
  const sheet = sheetOf(EXPRESSIONS, ["lr-automaton"]);
  const answer = keyOf(sheet)["lr-automaton"];
  answer[1].transitions = { "+": 6, $: 12 };
  answer[12] = { items: "S -> E $ ." };
  expect(faultsOf(marksOf(sheet, { "lr-automaton": answer })["lr-automaton"])).toEqual([]);
});

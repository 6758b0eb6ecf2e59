import { describe, expect, test } from "vitest";
import { readGrammar } from "../../src/grammar/read.js";
import { InputError } from "../../src/support/errors.js";
import { courseExamples, grammarOf, typedGrammars } from "../support/grammars.js";

function outcome(text, options) {
  try {
    return readGrammar(text, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error };
  }
}

test.each(courseExamples)("reads the course example $name", ({ typed, grammar }) => {
  expect(readGrammar(typed).grammar).toEqual(grammar);
});

test.each(typedGrammars)("$kind: $typed", ({ typed, grammar }) => {
  const { error, warnings, ...read } = outcome(typed);
  if (grammar) expect({ grammar: read.grammar, warnings }).toEqual({ grammar, warnings: [] });
  else expect(error?.message ?? warnings[0]).toMatch(/^line \d+, column \d+: .+\n {2}\S/);
});

describe("reads without a doubt", () => {
  test.each([
    ["\ufeffS -> a S\r\n\t| b\r\n", "S -> a S | b"],
    ["S -> a S |\n  b", "S -> a S | b"],
    ["S -> a S |\n | b", "S -> a S | b"],
    ["S -> a S\n  -> b", "S -> a S | b"],
    ["(1) S -> a S\n2) S -> b\nr3: S -> c\n4 S -> d", "S -> a S | b | c | d"],
    ["S -> aA; A -> b, A -> c", "S -> a A; A -> b | c"],
    ["# title\nS -> a S // more\n | /* empty */", "S -> a S | ε"],
    ["S \\to a S \\mid \\varepsilon", "S -> a S | ε"],
    ["list\n  : item\n    list\n  |\n  ;\nitem : ID ;", "list -> item list | ε; item -> ID"],
    ["S = a S | b .", "S -> a S | b"],
    ["S -> 0S1 | 01", "S -> 0 S 1 | 0 1"],
    ["S->iEtS|iEtSeS|a\nE->b", "S -> i E t S | i E t S e S | a; E -> b"],
    ["S->id:=E\nE->E+id|(E)|nb", "S -> id := E; E -> E + id | ( E ) | nb"],
    ["E -> T ELSE IDENT\nT -> NUM", "E -> T ELSE IDENT; T -> NUM"],
    ["e -> t then e | return\nt -> exprs", "e -> t then e | return; t -> exprs"],
    ["if-stmt -> if c end-if | c ++", "if-stmt -> if c end-if | c ++"],
    ["F -> '('E')'\nE -> x", "F -> ( E ); E -> x"],
    ["E->TE'\nE'->+TE''\nE''->E'|ε\nT->x", "E -> T E'; E' -> + T E''; E'' -> E' | ε; T -> x"],
    ["<if statement> ::= if <x>\n<x> ::= 'x'", "if_statement -> if x; x -> 'x'"],
    ["T -> id<T> | id", "T -> id < T > | id"],
    ["T ::= b -> T | b", "T -> b ARROW T | b"],
    ["V -> '$' V | 'ε' | 'λ'", "V -> '$' V | 'ε' | λ"],
    ["%tokens id, nb\nS -> idS | nb", "S -> id S | nb"],
    ["%{\nint x;\n%}\n%token <n> N\n%%\ne : e '+' N { $$ = f('}'); }\n | N ;\n%%\nmain() {}", "e -> e + N | N"],
  ])("%j", (text, expected) => {
    const { grammar, warnings } = readGrammar(text);
    expect(JSON.stringify(grammar)).toBe(JSON.stringify(grammarOf(expected)).replace("ARROW", "->"));
    expect(warnings).toEqual([]);
  });
});

describe("says what it guessed", () => {
  test.each([
    ["W -> pqr | pqs", "W -> p q r | p q s", /pqr \(p q r\), pqs \(p q s\)[\s\S]*%tokens pqr/],
    ["S -> aSb | id", "S -> a S b | id", /one terminal each: id/],
    ["S -> a S b | ab", "S -> a S b | ab", /one terminal each: ab/],
    ["S -> A b\nA -> aA | c", "S -> A b; A -> a A | c", /aA \(a A\)/],
    ["L ::= + x L | e", "L -> + x L | e", /%epsilon e/],
    ["T -> λ x T | x", "T -> λ x T | x", /among other symbols/],
    ["S -> a T | B\nT -> b", "S -> a T | B; T -> b", /line 1, column 12: No rule for B/],
    ["E -> TE'\nT -> x", "E -> T E'; T -> x", /No rule for E'/],
    ["S -> aSb | aB", "S -> a S b | a B", /No rule for B/],
    ["S -> if c then S | Skip", "S -> if c then S | Skip", /No rule for Skip/],
    ["E -> E || x | x", "E -> E || x | x", /\|\| was read as one terminal/],
    ["T -> T // x | x\nT -> x", "T -> T | x", /was read as a comment/],
    ["S -> a # the end", "S -> a # the end", /comment starts with \/\//],
    ["S -> a S ;\nS -> b ;", "S -> a S | b", /closing the rule/],
    ["S -> a | a", "S -> a | a", /Written twice: S -> a/],
    ["S -> a | U\nU -> b U\nZ -> c", "S -> a | U; U -> b U; Z -> c", /derived from U[\s\S]*needs Z/],
    ["list -> (ID ':')*", "list -> ( ID : ) *", /%ebnf/],
    ["S -> E #\nE -> x", "S -> E $; E -> x", /read as the end marker/],
  ])("%j", (text, expected, warning) => {
    const { grammar, warnings } = readGrammar(text);
    expect(grammar).toEqual(grammarOf(expected));
    expect(warnings.join("\n")).toMatch(warning);
  });
});

describe("refuses with a place, a cause and a remedy", () => {
  test.each([
    ["S -> a T\nT b", 2, 1, /no arrow/],
    ["Grammar:\nS -> a", 1, 1, /no arrow/],
    ["S -> a\n  A B -> c", 2, 3, /"A B" cannot be a left side/],
    ["| a", 1, 1, /no rule above/],
    ["S -> a T T -> b", 1, 12, /second ->/],
    ["S -> 'end if'", 1, 6, /not closed/],
    ["%strat S\nS -> a", 1, 1, /%strat/],
    ["%start T\nS -> a", 1, 8, /T has no rule/],
    ["%tokens S\nS -> a", 1, 9, /terminal, yet it has a rule/],
    ["V -> $ x V | ε", 1, 6, /end marker/],
    ["S -> a S $ | b $", 1, 10, /end marker/],
    ["%epsilon e\nS -> i S e S | e", 2, 10, /among other symbols/],
    ["E -> - E %prec NEG | x", 1, 1, /no precedence/],
    ["%left +\n%right +\nE -> E + E | x", 2, 8, /twice/],
    ["%ebnf\nS -> (a b", 2, 6, /never closed/],
    ["%ebnf\nS -> * a", 2, 6, /nothing to apply to/],
    ["S -> a\u0000", 1, 7, /U\+0000/],
  ])("%j", (text, line, column, reason) => {
    const { error } = outcome(text);
    expect(error.place).toEqual({ line, column });
    expect(error.reason).toMatch(reason);
    expect(error.remedy).not.toBe("");
  });

  test.each([
    ["characters", "S -> a\n".repeat(40_000)],
    ["words and signs", `S -> ${"| ".repeat(40_000)}`],
    ["productions", `S -> a${" | a".repeat(2_000)}`],
    ["symbols", Array.from({ length: 600 }, (_, n) => `N${n} -> t${n} N${n + 1}`).join("\n")],
    ["symbols in a right side", `S ->${" a".repeat(201)}`],
    ["nested brackets", `%ebnf\nS -> ${"(".repeat(5_000)}`],
  ])("too many %s", (unit, text) => {
    expect(outcome(text).error.reason).toMatch(new RegExp(`limit is \\d+ ${unit}\\.`));
  });
});

test("a rule closed by an end marker takes the course's", () => {
  expect(readGrammar("S -> E $\nE -> x", { endMarker: "#" }).grammar).toEqual(grammarOf("S -> E #; E -> x"));
  expect(readGrammar("S -> E#\nE -> x", { endMarker: "#" }).warnings).toEqual([]);
  expect(readGrammar("V -> $ V | x", { endMarker: "#" }).grammar).toEqual(grammarOf("V -> $ V | x"));
});

test("the course's empty word needs no declaration", () => {
  expect(readGrammar("L -> x L | e", { epsilon: "e" })).toMatchObject({
    grammar: grammarOf("L -> x L | ε"),
    warnings: [],
  });
});

test("reads precedence as yacc does", () => {
  const { grammar, warnings } = readGrammar("%left + '-'\n%right NEG\nE -> E + E | E - E | - E %prec NEG | id");
  expect(grammar.precedence).toEqual([
    { associativity: "left", terminals: ["+", "-"] },
    { associativity: "right", terminals: ["NEG"] },
  ]);
  expect(grammar.productions[2]).toEqual({ lhs: "E", rhs: ["-", "E"], prec: "NEG" });
  expect(warnings).toEqual([]);
});

test("reads EBNF only where it is asked for or declared", () => {
  const text = "L -> x { ',' x } [ y | z ] w+";
  const rhs = [
    "x",
    { alternatives: [[",", "x"]], repeat: "*" },
    { alternatives: [["y"], ["z"]], repeat: "?" },
    { alternatives: [["w"]], repeat: "+" },
  ];
  expect(readGrammar(text).ebnf).toBeUndefined();
  expect(readGrammar(text, { ebnf: true }).ebnf.productions).toEqual([{ lhs: "L", rhs }]);
  expect(readGrammar(`%ebnf\n${text}`).grammar).toEqual(
    grammarOf("L -> x L_1 L_2 L_3; L_1 -> , x L_1 | ε; L_2 -> y | z | ε; L_3 -> w L_4; L_4 -> w L_4 | ε"),
  );
});

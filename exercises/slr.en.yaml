# SLR(1) parsing, from items to a trace. To try it: parsedrill practice slr
id: slr
title: SLR(1) parsing
language: en
# This seed is public. Change it before giving the exercise to a class.
seed: slr
selfCheck: solution
instructions: Number the states as you like, and keep your numbers throughout an exercise.
exercises:
  - id: table
    title: From the grammar to the parser
    generate:
      class: slr-only
      states: [10, 12]
      exposes: [closure-incomplete, reduce-on-every-terminal]
    questions: [follow, lr-automaton, lr-table, { kind: lr-conflicts, method: lr0 }, lr-trace]
  - id: error
    title: An empty production, and an error
    generate:
      class: slr-only
      epsilonProductions: 1
      states: [10, 12]
    questions: [closure, { kind: lr-trace, outcome: rejected, steps: 8, showTable: true }]
  - id: operators
    title: Operators
    generate:
      class: operators
    questions: [precedence]

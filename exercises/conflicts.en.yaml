# Why a grammar is not LL(1). To try it: parsedrill practice conflicts
id: conflicts
title: LL(1) conflicts
language: en
# This seed is public. Change it before you give the assignment to a class.
seed: two ways to go
selfCheck: solution
instructions: Neither grammar is LL(1). Find where the parser cannot choose, and why.
exercises:
  - id: table
    title: From the table
    generate:
      class: not-ll1
      conflict: first-follow
      nonterminals: 4
    questions: [first, follow, table, conflicts]
  - id: predict
    title: From the predict sets
    generate:
      class: not-ll1
      nonterminals: 4
    questions: [{ kind: predict, points: 4 }, conflicts]

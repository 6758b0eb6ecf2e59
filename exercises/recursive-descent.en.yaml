# From a grammar to its parser. To try it: parsedrill practice recursive-descent
id: recursive-descent
title: Recursive descent
language: en
# This seed is public. Change it before you give the exercise to a class.
seed: one procedure each
selfCheck: solution
exercises:
  - id: parser
    title: One procedure for each nonterminal
    generate: { class: ll1, nonterminals: 4, epsilonProductions: 2 }
    questions: [first, follow, recursive-descent]
  - id: loops
    title: Loops in place of recursion
    generate: { class: ll1, style: language }
    questions: [ebnf]

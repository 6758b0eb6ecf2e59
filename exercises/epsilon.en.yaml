# What ε-productions do to the sets. To try it: parsedrill practice epsilon
id: epsilon
title: ε-productions
language: en
# This seed is public. Change it before you give the assignment to a class.
seed: symbols that vanish
selfCheck: solution
instructions: In both grammars, some symbols can vanish. Ask each time what then comes into view.
exercises:
  - id: first
    title: Looking past a symbol
    generate:
      class: ll1
      nonterminals: 5
      epsilonProductions: 2
      exposes: [nullable-direct-only, first-stops-at-nullable, first-epsilon-leaks]
    questions: [nullable, fixed-point, first-of]
  - id: follow
    title: What comes next
    generate:
      class: ll1
      nonterminals: 5
      epsilonProductions: 2
      exposes: [follow-stops-at-nullable, follow-inherits-only-when-last, table-literal-epsilon-only]
    questions: [nullable, first, follow, table]

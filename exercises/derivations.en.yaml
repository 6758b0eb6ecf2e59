# Derivations, trees, ambiguity and a run of the parser. To try it: parsedrill practice derivations
id: derivations
title: Derivations and parse trees
language: en
# This seed is public. Change it before you give the assignment to a class.
seed: from words to trees
selfCheck: solution
exercises:
  - id: words
    title: The words of a grammar
    generate:
      class: ll1
      nonterminals: 4
    questions:
      - membership
      - { kind: leftmost, steps: 8 }
      - { kind: rightmost, steps: 8 }
      - parse-tree
      - { kind: trace, outcome: either, steps: 12 }
  - id: ambiguous
    title: An ambiguous grammar
    generate:
      class: ambiguous
      nonterminals: 3
    questions: [ambiguity]

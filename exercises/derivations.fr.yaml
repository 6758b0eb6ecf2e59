# Dérivations, arbres, ambiguïté et analyse d'un mot. Pour l'essayer : parsedrill practice derivations --language fr
id: derivations
title: Dérivations et arbres
language: fr
# Cette graine est publique. Changez-la avant de donner l'exercice à une classe.
seed: from words to trees
selfCheck: solution
exercises:
  - id: words
    title: Les mots d'une grammaire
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
    title: Une grammaire ambiguë
    generate:
      class: ambiguous
      nonterminals: 3
    questions: [ambiguity]

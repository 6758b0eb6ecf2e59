# De la grammaire à son analyseur. Pour l'essayer : parsedrill practice recursive-descent --language fr
id: recursive-descent
title: Descente récursive
language: fr
# Cette graine est publique. Changez-la avant de donner l'exercice à une classe.
seed: one procedure each
selfCheck: solution
exercises:
  - id: parser
    title: Une procédure par non-terminal
    generate: { class: ll1, nonterminals: 4, epsilonProductions: 2 }
    questions: [first, follow, recursive-descent]
  - id: loops
    title: Des boucles à la place de la récursivité
    generate: { class: ll1, style: language }
    questions: [ebnf]

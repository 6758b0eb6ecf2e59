# L'analyse SLR(1), des items à la trace. Pour l'essayer : parsedrill practice slr --language fr
id: slr
title: Analyse SLR(1)
language: fr
# Cette graine est publique. Changez-la avant de donner l'exercice à une classe.
seed: slr
selfCheck: solution
instructions: Numérotez les états à votre guise, et gardez vos numéros tout au long d'un exercice.
exercises:
  - id: table
    title: De la grammaire à l'analyseur
    generate:
      class: slr-only
      states: [10, 12]
      exposes: [closure-incomplete, reduce-on-every-terminal]
    questions: [follow, lr-automaton, lr-table, { kind: lr-conflicts, method: lr0 }, lr-trace]
  - id: error
    title: Une production vide et une erreur
    generate:
      class: slr-only
      epsilonProductions: 1
      states: [10, 12]
    questions: [closure, { kind: lr-trace, outcome: rejected, steps: 8, showTable: true }]
  - id: operators
    title: Opérateurs
    generate:
      class: operators
    questions: [precedence]

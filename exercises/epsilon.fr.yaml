# L'effet des ε-productions sur les ensembles. Pour l'essayer : parsedrill practice epsilon --language fr
id: epsilon
title: Les ε-productions
language: fr
# Cette graine est publique. Changez-la avant de donner le devoir à une classe.
seed: des symboles qui s'effacent
selfCheck: solution
instructions: Dans les deux grammaires, des symboles peuvent s’effacer. Demandez-vous chaque fois ce qui apparaît alors.
exercises:
  - id: premier
    title: Voir au-delà d’un symbole
    generate:
      class: ll1
      nonterminals: 5
      epsilonProductions: 2
      exposes: [nullable-direct-only, first-stops-at-nullable, first-epsilon-leaks]
    questions: [nullable, fixed-point, first-of]
  - id: suivant
    title: Ce qui vient ensuite
    generate:
      class: ll1
      nonterminals: 5
      epsilonProductions: 2
      exposes: [follow-stops-at-nullable, follow-inherits-only-when-last, table-literal-epsilon-only]
    questions: [nullable, first, follow, table]

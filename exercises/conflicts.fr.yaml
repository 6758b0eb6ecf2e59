# Pourquoi une grammaire n'est pas LL(1). Pour l'essayer : parsedrill practice conflicts --language fr
id: conflits
title: Conflits LL(1)
language: fr
# Cette graine est publique. Changez-la avant de donner le devoir à une classe.
seed: deux chemins possibles
selfCheck: solution
instructions: Aucune des deux grammaires n’est LL(1). Cherchez où l’analyseur ne peut pas choisir, et pourquoi.
exercises:
  - id: table
    title: À partir de la table
    generate:
      class: not-ll1
      conflict: first-follow
      nonterminals: 4
    questions: [first, follow, table, conflicts]
  - id: directeurs
    title: À partir des ensembles directeurs
    generate:
      class: not-ll1
      nonterminals: 4
    questions: [{ kind: predict, points: 4 }, conflicts]

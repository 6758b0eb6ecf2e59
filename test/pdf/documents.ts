import { range } from "../../src/support/collections.js";

export const documentOf = (blocks, rest = {}) => ({
  language: "en",
  paper: "A4",
  title: "Title",
  fields: [],
  footer: "Footer",
  blocks,
  ...rest,
});

export const paragraph = (text) => ({ type: "paragraph", text });

export const tableOf = (head, rows, rest = {}) => ({
  type: "table",
  head,
  rows: rows.map((row) => row.map((cell) => (typeof cell === "string" ? { text: cell } : cell))),
  headerColumns: 1,
  ...rest,
});

/** Distinct words, so that a test can tell that each one was printed. */
export const words = (count, stem = "w") => range(count).map((index) => `${stem}${index}x`);

export const node = (symbol, ...children) => ({ symbol, children });
export const leaf = (symbol) => ({ symbol });

/** The LR(0) automaton of S → ( S ) | a, with a state marked as if it had a conflict. */
export const automaton = {
  type: "graph",
  nodes: [
    { id: "0", title: "I0", lines: ["S' → • S", "S → • ( S )", "S → • a"] },
    { id: "1", title: "I1", lines: ["S' → S •"], accepting: true },
    { id: "2", title: "I2", lines: ["S → ( • S )", "S → • ( S )", "S → • a"], highlight: true },
    { id: "3", title: "I3", lines: ["S → a •"] },
    { id: "4", title: "I4", lines: ["S → ( S • )"] },
    { id: "5", title: "I5", lines: ["S → ( S ) •"] },
  ],
  edges: ["0 S 1", "0 ( 2", "0 a 3", "2 ( 2", "2 a 3", "2 S 4", "4 ) 5"].map((edge) => {
    const [from, label, to] = edge.split(" ");
    return { from, label, to };
  }),
};

const rules = ["E T E'", "E' + T E'", "E' ε", "T F T'", "T' * F T'", "T' ε", "F ( E )", "F id"].map((rule, index) => {
  const [lhs, ...rhs] = rule.split(" ");
  return { number: index + 1, lhs, rhs: rhs.join(" ") };
});

/** One block of each type. */
export const everyBlock = [
  { type: "heading", level: 1, text: "Exercice 1", aside: "12 points" },
  paragraph("On considère la grammaire suivante, d’axiome E : chaque dérivation α ⇒ β est à gauche."),
  { type: "productions", arrow: "→", rules },
  { type: "heading", level: 2, text: "1. Ensembles Premier", aside: "1,5 / 2" },
  tableOf(
    ["X", "Premier(X)"],
    [
      ["E", { text: "{(, id}", verdict: "correct" }],
      ["E'", { text: "{+}", verdict: "partial", expected: "{+, ε}" }],
      ["T", { text: "{*}", verdict: "wrong", expected: "{(, id}" }],
      ["T'", { text: "", verdict: "blank", expected: "{*, ε}" }],
      ["F", { text: "{(}", verdict: "follow-through" }],
      ["G", { text: "{{", verdict: "unreadable", expected: "∅" }],
    ],
  ),
  { type: "callout", title: "Erreur fréquente", lines: ["Un symbole annulable laisse voir le suivant."] },
  { type: "list", items: ["premier point", "second point"], ordered: true },
  {
    type: "together",
    blocks: [
      { type: "heading", level: 2, text: "2. Table", aside: "4 points" },
      paragraph("Remplissez la table."),
      tableOf(
        ["", "+", "*", "(", ")", "id", "$"],
        ["E", "E'", "T"].map((name) => [name, "", "", "", "", "", ""]),
        { align: "center", room: { lines: 1, characters: 10 } },
      ),
    ],
  },
  { type: "room", lines: 2 },
  { type: "code", lines: ["procedure F():", "  if next = id:", "    match(id)"] },
  {
    type: "tree",
    epsilon: "ε",
    root: node("E", node("T", node("F", leaf("id")), node("T'")), node("E'", leaf("+"), leaf("id"), node("E'"))),
  },
  automaton,
  {
    type: "histogram",
    xLabel: "Note",
    yLabel: "Copies",
    bins: [0, 2, 7, 11, 4].map((count, index) => ({ label: `${4 * index}–${4 * index + 4}`, count })),
  },
  { type: "bars", bars: [0.9, 0.35].map((share, index) => ({ label: `Q${index}`, share, text: `${share * 100} %` })) },
  { type: "scatter", xLabel: "Travail", yLabel: "Résultat", yMax: 20, points: range(9).map((x) => ({ x, y: 2 * x })) },
];

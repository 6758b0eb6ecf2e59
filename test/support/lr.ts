import { courseExample, grammarOf } from "./grammars.js";

export const EXPRESSIONS = courseExample("slr-expressions").grammar;
/** LALR(1) and not SLR(1): the dragon book's assignments, with 10 LR(0) and 14 LR(1) states. */
export const ASSIGNMENTS = grammarOf("S -> L = R | R; L -> * R | id; R -> L");
/** LR(1) and not LALR(1), from the same book. */
export const CROSSED = grammarOf("S -> a A d | b B d | a B e | b A e; A -> c; B -> c");
export const OPERATORS = {
  ...grammarOf("E -> E < E | E + E | E ^ E | - E | id"),
  precedence: [
    { associativity: "nonassoc", terminals: ["<"] },
    { associativity: "left", terminals: ["+", "-"] },
    { associativity: "right", terminals: ["^"] },
  ],
};

/** The canonical LR(1) collection by the textbook's definitions, over strings. An item is "rule dot lookahead". */
export function naiveLr1({ start, productions }) {
  const rules = [{ lhs: "", rhs: [start] }, ...productions];
  const first = new Map(productions.map(({ lhs }) => [lhs, new Set()]));
  const firstOf = ([head, ...rest]) => {
    if (head === undefined) return [""];
    return [...(first.get(head) ?? [head])].flatMap((symbol) => (symbol === "" ? firstOf(rest) : symbol));
  };
  for (const _ of [...rules, ...rules])
    for (const { lhs, rhs } of productions) for (const symbol of firstOf(rhs)) first.get(lhs).add(symbol);
  const parts = (item) => {
    const [rule, dot, lookahead] = item.split(" ");
    return { rule, dot: Number(dot), lookahead, rest: rules[rule].rhs.slice(Number(dot)) };
  };
  const close = (kernel) => {
    const items = new Set(kernel);
    for (const item of items) {
      const { rest, lookahead } = parts(item);
      for (const [rule, { lhs }] of rules.entries())
        if (lhs === rest[0]) for (const next of firstOf([...rest.slice(1), lookahead])) items.add(`${rule} 0 ${next}`);
    }
    return [...items].sort().join(";");
  };
  const states = new Set([close(["0 0 $"])]);
  for (const state of states) {
    const items = state.split(";").map(parts);
    for (const symbol of new Set(items.flatMap(({ rest }) => rest.slice(0, 1)))) {
      const moving = items.filter(({ rest }) => rest[0] === symbol);
      states.add(close(moving.map(({ rule, dot, lookahead }) => `${rule} ${dot + 1} ${lookahead}`)));
    }
  }
  return [...states].sort();
}

/** LALR(1) by its definition: the LR(1) states with the same core, merged. */
export function mergedByCore(states) {
  const merged = new Map();
  for (const items of states.map((state) => state.split(";"))) {
    const core = [...new Set(items.map((item) => item.split(" ", 2).join(" ")))].sort().join();
    merged.set(core, new Set([...(merged.get(core) ?? []), ...items]));
  }
  return [...merged.values()].map((items) => [...items].sort().join(";")).sort();
}

/** A table, an automaton, a list of conflicts or a trace in short notation, with other names for its states. */
export function renumbered(answer, rename) {
  const inCell = (cell) =>
    Array.isArray(cell) ? cell.map(inCell) : cell.replace(/(?<=^s?|→ )\d+$/, (state) => rename(Number(state)));
  if (Array.isArray(answer))
    return answer.map((line) =>
      "state" in line
        ? { ...line, state: inCell(line.state) }
        : { ...line, stack: line.stack.replace(/\d+/g, (state) => rename(Number(state))), action: inCell(line.action) },
    );
  const rowOf = (row) =>
    Object.fromEntries(Object.entries(row).map(([column, cell]) => [column, column === "items" ? cell : inCell(cell)]));
  return Object.fromEntries(Object.entries(answer).map(([state, row]) => [rename(Number(state)), rowOf(row)]));
}

/** The places of the cells that lose something. */
export const faultsOf = (marked) => marked.cells.filter(({ credit }) => credit < 1).map(({ path }) => path.join());

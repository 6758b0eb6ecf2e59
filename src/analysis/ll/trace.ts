import { endMarkerOf, type Grammar, isAugmented } from "../../grammar/model.js";
import type { Form } from "../derivation.js";
import type { LlTable } from "./table.js";

/** Both end with the end marker. The top of the stack comes first. */
export interface Configuration {
  readonly stack: Form;
  readonly input: Form;
}

/** A number is the index of the production to expand. */
export type Action = number | "match" | "accept" | "error";

export interface TraceStep extends Configuration {
  readonly action: Action;
}

export function endsTrace(action: Action | undefined): boolean {
  return action === "accept" || action === "error";
}

/** The table-driven parser with k symbols of lookahead. Its table may be wrong or have conflicts. */
export class PredictiveParser {
  constructor(
    readonly grammar: Grammar,
    readonly table: LlTable,
    readonly k = 1,
  ) {}

  start(word: Form): Configuration {
    const { grammar } = this;
    const end = endMarkerOf(grammar);
    return { stack: isAugmented(grammar) ? [grammar.start] : [grammar.start, end], input: [...word, end] };
  }

  lookahead({ input }: Configuration): string {
    return input.slice(0, this.k).join(" ");
  }

  /** More than one in a cell with a conflict. */
  actions(configuration: Configuration): readonly Action[] {
    const [top = endMarkerOf(this.grammar)] = configuration.stack;
    const row = this.table.get(top);
    if (row) {
      const cell = row.get(this.lookahead(configuration));
      return cell?.length ? cell : ["error"];
    }
    if (top !== configuration.input[0]) return ["error"];
    return top === endMarkerOf(this.grammar) ? ["accept"] : ["match"];
  }

  /** The configuration after an expansion or a match. */
  after({ stack, input, action }: TraceStep): Configuration {
    if (typeof action !== "number") return { stack: stack.slice(1), input: input.slice(1) };
    return { stack: [...this.grammar.productions[action].rhs, ...stack.slice(1)], input };
  }

  /** Stops after `maxSteps`, since a wrong table can loop. `choose` settles conflicts. */
  trace(word: Form, maxSteps: number, choose = (actions: readonly Action[], _step: number) => actions[0]): TraceStep[] {
    const steps: TraceStep[] = [];
    for (let configuration = this.start(word); steps.length < maxSteps; ) {
      const step = { ...configuration, action: choose(this.actions(configuration), steps.length) };
      steps.push(step);
      if (endsTrace(step.action)) break;
      configuration = this.after(step);
    }
    return steps;
  }
}

import { isUntouched } from "../questions/read-keys.js";
import type { StepsShape } from "../questions/shape.js";
import { sameJson, stepsOrNull } from "./answer-tree.js";
import { headCell } from "./blocks.js";
import { drawBox } from "./box.js";
import { button, type Child, freshId, h, spoken } from "./dom.js";
import { type Form, type Spot, spotIn } from "./form.js";
import { boxTable } from "./grid.js";

const FIRST_LINES = 3;

/** There is always one empty line after the last step, so the page never tells how many there are. */
export function drawSteps(shape: StepsShape, spot: Spot, form: Form): Child {
  const { wording } = form;
  const { columns, numberedFrom = 1 } = shape;
  const steps = () => (isUntouched(form.read(spot.path)) ? [] : form.read(spot.path)) as unknown[];

  const drawLine = (index: number) => {
    const number = index + numberedFrom;
    const step = spotIn(spot, index, wording.say("feedback.line", { number }));
    const boxes = columns.map(({ key, label, field }) => {
      const place = columns.length === 1 ? step : spotIn(step, key, wording.text(label));
      return h(
        "td",
        {},
        drawBox(field, () => place, form, { inGrid: true, optional: true }),
      );
    });
    const tool = (symbol: string, key: string, action: () => void) => {
      const label = wording.say(key, { number });
      return button(symbol, action, { class: "tool", title: label, "aria-label": label, tabindex: -1 });
    };
    const splice = (removed: number, ...added: null[]) => {
      if (index < steps().length) form.write(spot.path, stepsOrNull(steps().toSpliced(index, removed, ...added)));
      form.redraw(step.path);
    };
    const sign = h("span", { class: "sign" });
    const tools = [
      tool("+", "page.insert-step", () => splice(0, null)),
      tool("−", "page.remove-step", () => splice(1)),
    ];
    const line = h(
      "tr",
      {},
      // Beside the number, the verdict stays in sight while a wide table scrolls.
      h("th", { scope: "row" }, String(number), sign),
      boxes,
      h("td", { class: "tools" }, tools),
    );
    // The buttons stay out of the way of Tab, so the keyboard has its own way to them.
    line.addEventListener("keydown", (event) => {
      if (!event.altKey || (event.key !== "Enter" && event.key !== "Delete")) return;
      event.preventDefault();
      tools[event.key === "Enter" ? 0 : 1].click();
    });
    if (columns.length > 1) form.slots.push({ spot: () => step, element: line, sign });
    return line;
  };

  const body = h("tbody");
  const none = h("input", { type: "checkbox", checked: sameJson(form.read(spot.path), []) });
  const grow = () => {
    while (body.rows.length < Math.max(FIRST_LINES, steps().length + 1)) body.append(drawLine(body.rows.length));
    if (steps().length > 0) none.checked = false;
    none.disabled = steps().length > 0;
  };
  body.addEventListener("input", grow);
  none.addEventListener("change", () => form.write(spot.path, none.checked ? [] : null));
  grow();

  const drawNone = (label: string) => {
    const sign = h("span", { class: "sign", id: freshId() });
    const element = h("p", { class: "choices" }, h("label", { class: "option" }, none, label), sign);
    form.slots.push({ spot: () => spot, element, sign, control: none });
    return element;
  };
  const head = [
    headCell(wording.text(shape.corner ?? ""), "col"),
    ...columns.map(({ label }) => headCell(wording.text(label), "col")),
    h("th", { class: "tools", scope: "col" }, spoken(wording.say("page.step-tools"))),
  ];
  return [boxTable(head, body, "steps"), shape.none && drawNone(wording.text(shape.none))];
}

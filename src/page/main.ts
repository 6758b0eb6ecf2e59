import type { Sheet } from "../questions/sheet.js";

const sheet: Sheet = JSON.parse(document.getElementById("sheet")?.textContent ?? "");
document.body.append(Object.assign(document.createElement("h1"), { textContent: sheet.title }));

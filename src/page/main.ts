import { type Templates, Wording } from "../document/wording.js";
import type { Sheet } from "../questions/sheet.js";
import { App } from "./app.js";
import { h } from "./dom.js";

// scripts/build-page.js puts these two before the program.
declare const TEMPLATES: Templates;
declare const STYLES: string;

const sheet: Sheet = JSON.parse(document.getElementById("sheet")?.textContent ?? "");
document.head.append(h("style", {}, STYLES));
new App(sheet, new Wording(TEMPLATES, sheet)).start();

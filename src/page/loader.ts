import { inflateSync } from "fflate";
import { fromBase85 } from "./base85.js";

// The program travels deflated, which is what keeps the page small. The page's policy names its hash.
const packed = document.getElementById("program")?.textContent ?? "";
const script = document.createElement("script");
script.textContent = new TextDecoder().decode(inflateSync(fromBase85(packed)));
document.body.append(script);

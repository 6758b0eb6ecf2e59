export * from "../grammar/useless.js";

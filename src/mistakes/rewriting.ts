import type { Mistake } from "./mistake.js";

export const REWRITING_MISTAKES: readonly Mistake[] = [];

import type { Mistake } from "./mistake.js";

export const WORD_MISTAKES: readonly Mistake[] = [];

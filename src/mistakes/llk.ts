import type { Mistake } from "./mistake.js";

export const LLK_MISTAKES: readonly Mistake[] = [];

import type { Mistake } from "./mistake.js";

export const LR_MISTAKES: readonly Mistake[] = [];

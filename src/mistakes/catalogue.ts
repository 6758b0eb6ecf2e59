import { LL1_MISTAKES } from "./ll1.js";
import { LLK_MISTAKES } from "./llk.js";
import { LR_MISTAKES } from "./lr.js";
import type { Mistake } from "./mistake.js";
import { REWRITING_MISTAKES } from "./rewriting.js";
import { WORD_MISTAKES } from "./words.js";

export const MISTAKES: readonly Mistake[] = [
  ...LL1_MISTAKES,
  ...LLK_MISTAKES,
  ...WORD_MISTAKES,
  ...REWRITING_MISTAKES,
  ...LR_MISTAKES,
];

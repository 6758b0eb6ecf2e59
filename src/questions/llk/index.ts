import type { AnyKind } from "../kind.js";

export const LLK_KINDS: readonly AnyKind[] = [];

import type { AnyKind } from "../kind.js";

export const WORD_KINDS: readonly AnyKind[] = [];

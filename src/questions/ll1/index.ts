import type { AnyKind } from "../kind.js";

export const LL1_KINDS: readonly AnyKind[] = [];

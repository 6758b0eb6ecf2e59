import type { AnyKind } from "../kind.js";

export const LR_KINDS: readonly AnyKind[] = [];

import type { AnyKind } from "../kind.js";

export const REWRITING_KINDS: readonly AnyKind[] = [];

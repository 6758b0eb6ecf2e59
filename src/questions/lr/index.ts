import type { AnyKind } from "../kind.js";
import { automatonKind } from "./automaton.js";
import { lrClassKind } from "./class.js";
import { closureKind } from "./closure.js";
import { lrConflictsKind } from "./conflicts.js";
import { precedenceKind } from "./precedence.js";
import { lrTableKind } from "./table.js";
import { lrTraceKind } from "./trace.js";

export const LR_KINDS: readonly AnyKind[] = [
  closureKind,
  automatonKind,
  lrTableKind,
  lrConflictsKind,
  lrClassKind,
  lrTraceKind,
  precedenceKind,
];

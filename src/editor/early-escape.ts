import type { Cancel } from "../text/scheduler.ts";
import type { Workspace } from "./workspace.ts";

const PATIENCE_MILLISECONDS = 500;

/**
 * An Esc in the first moment of a command counts as typed ahead. For work that may never end, this lets it stop the
 * work after all, unless the returned function is called soon.
 */
export function heedEarlyEscape({ host, typeAhead, tasks }: Workspace): Cancel {
  return host.after(PATIENCE_MILLISECONDS, () => typeAhead.hasEscape && tasks.interrupt());
}

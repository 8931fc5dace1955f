import { errorCode, type FileStat } from "../../files/file-system.ts";
import { formatStamp } from "../../files/stamp.ts";
import type { Cancel, Scheduler } from "../../text/scheduler.ts";

/** The pause doubles from `least` while nothing changes, and further while the server is out of reach. */
const PAUSE_MILLISECONDS = { least: 250, most: 2000, unreachable: 30_000 };

/**
 * Calls back when a file's stamp has changed. A server has no watch that needs nothing installed. The polls are also
 * what finds out that a link is dead, and what opens the next one.
 */
export function poll(scheduler: Scheduler, stat: () => Promise<FileStat>, listener: () => void): Cancel {
  const { least, most, unreachable } = PAUSE_MILLISECONDS;
  let known: string | undefined;
  let pause = least;
  let isCancelled = false;
  const look = async () => {
    const stamp = await stat().then(formatStamp, (error) =>
      ["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? "") ? "" : undefined,
    );
    if (isCancelled) return;
    const hasChanged = stamp !== undefined && stamp !== known;
    // The listener may have failed for the same reason, so the next answer counts as a change.
    known = stamp;
    pause = hasChanged ? least : Math.min(2 * pause, stamp === undefined ? unreachable : most);
    cancel = scheduler.after(pause, look);
    if (hasChanged) listener();
  };
  let cancel = scheduler.after(pause, look);
  return () => {
    isCancelled = true;
    cancel();
  };
}

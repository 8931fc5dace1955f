/**
 * The clock of a test's own process. An editor gives up on much after a moment: keys stop waiting for a file's
 * history, a run of typing ends, a helper is killed. On a busy machine a module that is being compiled, or a disk that
 * stalls, would use up that moment by chance. So this clock counts a stall as one step, and crawls while a call to the
 * disk is under way. A test that is about a delay holds the work back, and then the time does pass.
 *
 * `Date` and jest's own time limit keep to the real time.
 */

import { portableHost } from "../../src/editor/host.ts";

const STEP_MILLISECONDS = 10;
const LONGEST_STEP_MILLISECONDS = 15;
/** The clock never stops, since opening a named pipe may take for ever. */
const CRAWL = 1 / 20;

const real = { setTimeout, clearTimeout };
const startedAt = Date.now();
let elapsed = 0;
let readAt = performance.now();
let rate = 1;

function now() {
  const time = performance.now();
  elapsed += Math.min(time - readAt, LONGEST_STEP_MILLISECONDS) * rate;
  readAt = time;
  return elapsed;
}

class Timer {
  isAwaited = true;

  constructor(
    readonly due: number,
    readonly task: () => void,
  ) {}

  unref() {
    this.isAwaited = false;
    return this;
  }
}

/** These are in the order in which they are due. */
let timers: Timer[] = [];
let ticker;

function wind() {
  real.clearTimeout(ticker);
  if (timers.length === 0) return;
  ticker = real.setTimeout(tick, Math.min(timers[0].due - now(), STEP_MILLISECONDS));
  if (!timers.some(({ isAwaited }) => isAwaited)) ticker.unref();
}

function tick() {
  const timer = timers[0]?.due <= now() ? timers.shift() : undefined;
  const isOnDisk = process.getActiveResourcesInfo().some((kind) => kind.startsWith("FSReq"));
  rate = isOnDisk && timers.length > 0 ? CRAWL : 1;
  wind();
  timer?.task();
}

globalThis.setTimeout = (task, milliseconds = 0, ...args) => {
  if (!(milliseconds >= STEP_MILLISECONDS)) return real.setTimeout(task, milliseconds, ...args);
  const timer = new Timer(now() + milliseconds, () => task(...args));
  timers.splice(timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
  if (timers.length === 1) wind();
  else ticker.ref();
  return timer;
};

globalThis.clearTimeout = (timer) => {
  if (timer instanceof Timer) timers = timers.filter((other) => other !== timer);
  else real.clearTimeout(timer);
};

portableHost.now = () => startedAt + now();
// The Node host takes its time from this.
process.uptime = () => now() / 1000;

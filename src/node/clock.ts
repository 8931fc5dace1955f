const startedAt = Date.now() - process.uptime() * 1000;

/** Gives milliseconds since the epoch, and never goes back. The global `performance` takes milliseconds to load. */
export const now = (): number => startedAt + process.uptime() * 1000;

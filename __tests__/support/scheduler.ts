/** The real clock, for parts that take a `Scheduler`. */
export const scheduler = {
  now: () => performance.timeOrigin + performance.now(),
  soon(task) {
    const handle = setImmediate(task);
    return () => clearImmediate(handle);
  },
  after(milliseconds, task) {
    const handle = setTimeout(task, milliseconds);
    return () => clearTimeout(handle);
  },
};

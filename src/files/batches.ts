/** Each call is a trip to another thread, so many small files go far faster side by side than in turn. */
const AT_ONCE = 32;

/** Gives the results in order. After a failure no more tasks start, and it rejects once none is under way. */
export async function inBatches<T, R>(items: readonly T[], task: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let at = 0; at < items.length; at += AT_ONCE) {
    for (const result of await Promise.allSettled(items.slice(at, at + AT_ONCE).map(task))) {
      if (result.status === "rejected") throw result.reason;
      results.push(result.value);
    }
  }
  return results;
}

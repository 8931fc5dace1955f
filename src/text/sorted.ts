/** Binary search: `test` must be false for a prefix of `items` and true for the rest. */
export function firstIndexWhere<T>(items: readonly T[], test: (item: T, index: number) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle] as T, middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

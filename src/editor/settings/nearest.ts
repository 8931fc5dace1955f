/** Counts the edits between two names. Swapping neighbours counts as one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] : undefined;
      const changed = (previous[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(
        Math.min(changed, (previous[j] as number) + 1, (row[j - 1] as number) + 1, (swapped ?? Infinity) + 1),
      );
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] as number;
}

export function nearest(name: string, valid: readonly string[]): string {
  const typed = name.toLowerCase().slice(0, 64);
  const scored = valid.map((candidate) => [editDistance(typed, candidate), candidate] as const);
  return scored.sort((a, b) => a[0] - b[0])[0]?.[1] ?? "";
}

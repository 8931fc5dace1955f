export const percentile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

export const median = (values: number[]): number => percentile(values, 0.5);

export function shown(value: number, unit = "ms"): string {
  return value === Infinity ? "over the limit" : `${value.toFixed(value < 10 ? 2 : 0)} ${unit}`;
}

/** One line: our figure, what it is measured against, and whether their ratio is within `goal`. */
export function report(
  work: string,
  ours: number,
  against: Record<string, number>,
  goal: number,
  unit = "ms",
): void {
  const others = Object.entries(against).map(([name, value]) => `${name} ${shown(value, unit)}`);
  const ratio = ours / Math.min(...Object.values(against));
  const verdict =
    others.length === 0
      ? "nothing to compare"
      : `${ratio.toFixed(2)} x, goal ${goal} x: ${ratio <= goal ? "met" : "MISSED"}`;
  console.log(`${work}: ${shown(ours, unit)} (${others.join(", ")}) ${verdict}`);
}

/** Each one's median over `rounds`, taking turns so that a change in the machine's load hits all alike. */
export async function medians(
  rounds: number,
  runs: Record<string, () => Promise<number>>,
): Promise<Record<string, number>> {
  const samples = Object.entries(runs).map(([name, run]) => ({ name, run, values: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { run, values } of samples) values.push(values.includes(Infinity) ? Infinity : await run());
  }
  return Object.fromEntries(samples.map(({ name, values }) => [name, median(values)]));
}

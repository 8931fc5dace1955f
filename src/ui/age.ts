const UNITS = [
  ["y", 365 * 86_400],
  ["d", 86_400],
  ["h", 3600],
  ["m", 60],
  ["s", 1],
] as const;

/** Gives "3d", "5m" or "now". */
export function shortAge(milliseconds: number): string {
  const seconds = milliseconds / 1000;
  const [unit, size] = UNITS.find((each) => seconds >= each[1]) ?? [];
  return size ? `${Math.floor(seconds / size)}${unit}` : "now";
}

export const describeAge = (milliseconds: number): string =>
  milliseconds < 1000 ? "just now" : `${shortAge(milliseconds)} ago`;

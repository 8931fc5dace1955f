import type { Rope } from "./rope.ts";

const SAMPLE = 8192;

/** The unit of indentation that the head of the text uses: a tab, some spaces, or no telling. */
export function detectIndentation(text: Rope): string | undefined {
  const steps = new Map<number, number>();
  let tabs = 0;
  let spaces = 0;
  let previous = 0;
  // A line that opens with "*" continues a block comment, whose one extra space is no level.
  for (const [indent] of text.slice(0, SAMPLE).matchAll(/^[ \t]*(?=[^\s*])/gm)) {
    if (indent.startsWith("\t")) tabs++;
    else {
      const step = indent.length - previous;
      if (indent.length > 1) spaces++;
      if (step > 1 && step <= 8) steps.set(step, (steps.get(step) ?? 0) + 1);
      previous = indent.length;
    }
  }
  if (tabs > spaces) return "\t";
  const [commonest] = [...steps].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return commonest && " ".repeat(commonest[0]);
}

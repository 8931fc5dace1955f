import { Rope } from "../../text/rope.ts";

/** Gives the line break of a text that has just one kind. */
function onlyBreakOf(text: string): string | undefined {
  const [hasCrlf, hasLf] = [text.includes("\r\n"), /(?<!\r)\n/.test(text)];
  return hasCrlf === hasLf ? undefined : hasCrlf ? "\r\n" : "\n";
}

/** This is quick enough for every key, and shows when a whole text has been converted. */
export function firstBreakOf(text: Rope): string | undefined {
  return text.lineCount > 1 ? text.slice(text.lineEndAt(0), text.lineStart(1)) : undefined;
}

/** Otherwise every line would differ, and a hunk that is taken would leave the right side with mixed line ends. */
export function withLineEndsOf(right: Rope, left: Rope): Rope {
  if (firstBreakOf(left) === firstBreakOf(right)) return left;
  const text = left.toString();
  const [own, wanted] = [onlyBreakOf(text), onlyBreakOf(right.toString())];
  return own && wanted ? Rope.of(text.replaceAll(own, wanted)) : left;
}

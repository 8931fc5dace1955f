/** `below` is the line of scissors and all that follows it, which git throws away. */
export type CommitPart = "subject" | "body" | "trailer" | "comment" | "below";

/** Git takes its comment mark from these when `core.commentChar` is "auto". */
export const COMMIT_COMMENT_MARKS = "#;@!$%^&|:";

const END = /^(?:\S+ -{8,} >8 -{8,}$|diff --git )/;
const KNOWN_TRAILER =
  /^(?:(?:[A-Z]\w*(?:-\w+)+|[a-z-]+-by|Fixes|Closes|Resolves|Refs?|Link|Bug|C[cC]):(?: |$)|\(cherry picked from )/;
const ANY_TRAILER = /^[\w-]+: /;

/** Git's template has a line with nothing but the comment mark. */
function commentMark(message: readonly string[]): string {
  return message.findLast((line) => line.length === 1 && COMMIT_COMMENT_MARKS.includes(line)) ?? "#";
}

/** Says what each line of a commit message is. The lines come without their breaks, from the first one on. */
export function commitParts(lines: readonly string[]): CommitPart[] {
  const end = lines.findIndex((line) => END.test(line));
  const message = end < 0 ? lines : lines.slice(0, end);
  const mark = commentMark(message);
  const isText = (line: string) => line.trim() !== "" && !line.startsWith(mark);
  const subject = message.findIndex(isText);
  const last = message.findLastIndex(isText);
  const lastParagraph = message.findLastIndex((line, index) => index < last && !isText(line)) + 1;
  // One line such as "Note: ..." is more likely a sentence, so a trailer of an unknown name needs company.
  const endsInTrailers =
    message.slice(lastParagraph, last + 1).filter((line) => ANY_TRAILER.test(line)).length > 1;
  let part: CommitPart = "body";
  return lines.map((line, index) => {
    const isFolded = part === "trailer" && /^[ \t]+\S/.test(line);
    if (index >= message.length) part = "below";
    else if (line.startsWith(mark)) part = "comment";
    else if (index === subject) part = "subject";
    else if (isFolded || KNOWN_TRAILER.test(line)) part = "trailer";
    else part = endsInTrailers && index >= lastParagraph && ANY_TRAILER.test(line) ? "trailer" : "body";
    return part;
  });
}

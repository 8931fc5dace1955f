/** Finds the lines of a marked-up text that are no prose, such as headings, directives and listings. */

import type { TextLine } from "../../text/split-lines.ts";

/** Each pattern starts at the start of a line, and every line that it reaches stays as it is. */
const KEPT: Readonly<Record<string, readonly RegExp[]>> = {
  asciidoc: [
    /^(-{4}|\.{4}|\+{4}|\/{4}|\|===)$[\s\S]*?(?:^\1$|(?![\s\S]))/gm,
    /^(?:=+ |\.[^\s.]|:[\w!-]+:|\w+::\S).*|^(?:\[.*\]|\+|--)$/gm,
  ],
  "debian-changelog": [/^(?:\S| -- | {2}\[ ).*/gm],
  mail: [/(?<![\s\S])(?:From .*\n)?(?:[\w-]+:.*\n(?:[ \t].*\n)*)+/g, /^(?:-- |---)$[\s\S]*/gm],
  org: [
    /^[ \t]*#\+begin_(?:src|example|export|verse)\b[\s\S]*?(?:^[ \t]*#\+end_|(?![\s\S]))/gim,
    /^(?:\*+ |[ \t]*(?:#\+|:[\w-]*[: ]|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):)).*/gm,
  ],
  pod: [/^[= \t].*/gm],
  rst: [
    /^(?:.+\n)?([-=~^"'`#*+])\1+[ \t]*$/gm,
    /^[ \t]*(?:\.\.|:[^:`\n]+:|>>>|\+[-=+]+)(?: .*)?$/gm,
    // What is indented below `::` or a directive is a listing, unless the directive is an admonition.
    /^(?<=^( *)(?!\.\. (?:note|warning|tip|hint|important|caution)::)(?:\.\. [\w:-]+::.*|\S.*::)\n)(?:\n|\1[ \t].*\n?)+/gm,
  ],
  subtitles: [/^(?:.+\n)?.* --> .*/gm],
  texinfo: [
    /^@(\w*(?:example|lisp|display|format)|verbatim|menu|tex)$[\s\S]*?(?:^@end \1$|(?![\s\S]))/gm,
    /^@[a-z]+(?:[ \t].*)?$/gm,
  ],
  typst: [/^[ \t]*(?:=+ |#[a-z]|\$ ).*/gm],
};

export function markupLines(lines: readonly TextLine[], language: string): Set<TextLine> {
  const kept = new Set<TextLine>();
  for (const pattern of KEPT[language] ?? []) {
    const source = lines.map(({ text }) => text).join("\n");
    let next = 0;
    let start = 0;
    for (const { 0: found, index } of source.matchAll(pattern)) {
      for (let line = lines[next]; line && start < index + found.length; line = lines[++next]) {
        if (start >= index) kept.add(line);
        start += line.text.length + 1;
      }
    }
  }
  return kept;
}

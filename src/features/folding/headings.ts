import type { DepthOf } from "./blocks.ts";

/** A fence may open an item of a list. After backticks, another backtick makes it code within a line. */
const FENCE = /^[ \t]*(?:(?:[-+*]|\d{1,9}[.)]) +)?(`{3,}(?=[^`]*$)|~{3,})/;
const HEADING = /^ {0,3}(#{1,6})(?:[ \t]|$)/;
const UNDERLINE = /^ {0,3}(=+|-+)[ \t]*$/;
const PROSE = /^ {0,3}(?![-+*][ \t]|\d+[.)][ \t]|[>|<]|[-=*_]{3})\S/;

/** Gives the level of each heading. It must see every line from the first, to know which of them are code. */
export function byHeading(): DepthOf {
  /** While this is set, the lines are code or front matter, up to one that matches. */
  let closer: RegExp | undefined;
  let isFirst = true;
  let startsParagraph = true;
  return (line, next) => {
    const opensMatter = isFirst && line === "---" && /^[\w-]+:|^#/.test(next());
    const mayBeUnderlined = startsParagraph;
    isFirst = false;
    startsParagraph = line.trim() === "";
    if (closer) {
      if (closer.test(line)) [closer, startsParagraph] = [undefined, true];
      return undefined;
    }
    const [opening, fence] = FENCE.exec(line) ?? [];
    if (opening && fence) {
      const maxIndent = opening.length - fence.length + 3;
      closer = new RegExp(`^[ \\t]{0,${maxIndent}}${fence[0]}{${fence.length},}[ \\t]*$`);
    } else if (opensMatter) closer = /^(?:---|\.\.\.)[ \t]*$/;
    if (closer) return undefined;
    const level = HEADING.exec(line)?.[1]?.length;
    if (level) startsParagraph = true;
    if (level || !mayBeUnderlined || !PROSE.test(line)) return level;
    const underline = UNDERLINE.exec(next())?.[1];
    if (underline === undefined) return undefined;
    return underline.startsWith("=") ? 1 : 2;
  };
}

/** The setting `files` gives a language to the files that its patterns match. */

import { escapeRegex } from "../../text/escape-regex.ts";
import type { Configuration } from "./settings.ts";

const PART = /\*\*+\/|\*+|\?|\[[!^]?\w[\w-]*\]|\{[^{}]*,[^{}]*\}|./gs;

function translate(glob: string): string {
  return glob.replace(PART, (part) => {
    if (part === "?") return "[^/]";
    if (part === "*") return "[^/]*";
    if (part.startsWith("**")) return part.endsWith("/") ? "(?:.*/)?" : ".*";
    if (part.length === 1) return escapeRegex(part);
    if (part.startsWith("{")) return `(?:${part.slice(1, -1).split(",").map(translate).join("|")})`;
    // A range that runs backwards is no class, and stands for itself.
    const isOrdered = [...part.matchAll(/(\w)-(?=(\w))/g)].every(([, low = "", high = ""]) => low <= high);
    return isOrdered ? part.replace("[!", "[^") : escapeRegex(part);
  });
}

/** A pattern matches the end of a path, from the start of a name on. One that ends in a slash takes all below it. */
function regexOf(glob: string): RegExp {
  const whole = glob.replace(/^\.\//, "").replace(/\/$/, "/**");
  return new RegExp(`${glob.startsWith("/") ? "^" : "(?:^|/)"}${translate(whole)}$`, "is");
}

const plainLength = (glob: string): number => glob.replace(/[*?{]|,[^{}]*\}|\[.*?\]/g, "").length;

/** The pattern that spells out the most comes first. */
export function filePatternsOf(languages: Configuration["languages"]): [RegExp, string][] {
  return [...languages]
    .flatMap(([id, { files = [] }]) => files.map((glob) => ({ glob, id })))
    .sort((a, b) => plainLength(b.glob) - plainLength(a.glob))
    .map(({ glob, id }) => [regexOf(glob), id]);
}

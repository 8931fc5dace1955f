import { type Context, pop, push, type Rule } from "../line-mode.ts";
import { QUOTED, SLASH_STAR, SLASHES } from "./parts/spans.ts";

const SHARED: readonly Rule[] = [
  [/[ \t]{1,256}/, null],
  SLASH_STAR,
  QUOTED,
  [/url\((?!\s*["'])[^)]{0,900}\)?/i, "string"],
  [/\\./, "escape"],
];

const VALUES: readonly Rule[] = [
  [/#[\da-f]{3,8}\b|[+-]?\.?\d[\d.]*[a-z%]*/i, "number"],
  [/!\s*[a-z]+/, "keyword"],
  [/[\w-]+(?=\()/, "function"],
  [/--[\w-]+/, "property"],
  [/[\w-]+/, "constant"],
];

/** No nesting is kept. A name before a colon is a property, unless a block or another selector follows. */
function stylesheet(...own: Rule[]): Context {
  const value: Context = {
    isOneLine: true,
    rules: [...own, ...SHARED, [/(?=[{}])/, null, pop], ...VALUES],
  };
  const toValue = push(value, { closer: ";" });
  return {
    rules: [
      [/[$@][\w-]+(?=\s*:)(?<!@media|@page)/, "property", toValue],
      [/@[\w-]+/, "keyword", toValue],
      ...own,
      ...SHARED,
      [/[\w-]+(?=\s*:(?:\s|$|(?![^;{}]{0,300}(?:\{|,\s*$))))/, "property", toValue],
      [/[.#%][A-Za-z_-][\w-]*/, "type"],
      [/::?[\w-]+/, "meta"],
      ...VALUES.slice(0, -1),
      [/[\w-]+/, "tag"],
    ],
  };
}

export const css = stylesheet();
export const scss = stylesheet(SLASHES, [/[#@]\{[^{}]{0,200}\}|[$@][\w-]+/, "property"]);

export const modes = { css, scss, less: scss, sass: scss, stylus: scss };

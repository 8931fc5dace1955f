/** The tokenizer and the parser of Markdown agree on where front matter starts and ends. */

/** A text may also start with a rule, so it is front matter only if a setting or a table follows. */
export const STARTS_FRONT_MATTER = /^(?:[\w"'-][^:=]*(?::(?!\S)|=)|\[[\w.]+\]|#(?!#))/;

export const endsFrontMatter = (line: string, opening: string): boolean =>
  line.trimEnd() === opening || line.trimEnd() === "...";

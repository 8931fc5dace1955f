import { push, quoted, RAW_STRING, type Rule, ruleMode, STRING } from "./rule-mode.ts";

const SECTION: Rule = [/^\s*\[\[?[^\],]+\]\]?(?=\s*(?:[#;]|$))/y, "heading"];
const VALUES: readonly Rule[] = [
  [/"(?:[^"\\]|\\.){0,900}"|(?<!\w)'[^']{0,900}'/y, "string"],
  [/\$\{[^}]{0,99}\}|\$\w+/y, "property"],
  [/(?:true|false|yes|no|on|off)(?![^\s,;])/iy, "constant"],
  [/-?\d[\d.]*(?![^\s,;])/y, "number"],
  [/[^\s"'$=,]+/y, null],
];
const COMMENT: Rule = [/^\s*[#;].*|(?<=\s)#\s.*/sy, "comment"];

export const ini = ruleMode({
  main: {
    rules: [
      COMMENT,
      SECTION,
      [/^export(?= )/y, "keyword"],
      [/[^\s=:][^=:]{0,200}?(?=\s*[=:])/y, "property"],
      [/[=:]/y, "operator", push("value")],
      [/\S+/y, null],
    ],
  },
  value: { isOneLine: true, rules: [COMMENT, ...VALUES] },
});

/** The many formats whose lines are a name and its values. */
export const conf = ruleMode({
  main: { rules: [COMMENT, SECTION, [/[A-Za-z_](?<=^\s*.)[\w./-]*/y, "property"], ...VALUES] },
});

const TOML_VALUES: readonly Rule[] = [
  [/#.*/sy, "comment"],
  [/(?:[\w-]+|"[^"]{0,200}"|'[^']{0,200}')(?=(?:\.[\w"'-]+){0,9}\s*=)/y, "property"],
  [/"""/y, "string", push("text", () => '"""')],
  [/'''/y, "string", push("rawText", () => "'''")],
  [/"/y, "string", quoted("string")],
  [/'/y, "string", quoted("raw")],
  [/(?:true|false)\b/y, "constant"],
  [/[+-]?(?:inf\b|nan\b|\d[\w.:+-]*)/y, "number"],
  [/=/y, "operator"],
  [/\[/y, null, push("array", () => "]")],
  [/[\w-]+/y, null],
];

export const toml = ruleMode({
  main: { rules: [SECTION, ...TOML_VALUES] },
  array: { rules: TOML_VALUES },
  string: { ...STRING, isOneLine: true },
  raw: { ...RAW_STRING, isOneLine: true },
  text: STRING,
  rawText: RAW_STRING,
});

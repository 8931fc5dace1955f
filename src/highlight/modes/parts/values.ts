/** What the values in most files of settings look like. No rule here goes beyond its line. */

import type { Rule } from "../../line-mode.ts";
import { PAIRED_QUOTES } from "./spans.ts";

export const SECTION: Rule = [/^\s*\[\[?[^\],]+\]\]?(?=\s*(?:[#;]|$))/, "heading"];

export const VALUES: readonly Rule[] = [
  PAIRED_QUOTES,
  [/\$\{[^}]{0,99}\}|\$\w+/, "property"],
  [/(?:true|false|yes|no|on|off)(?![^\s,;])/i, "constant"],
  [/-?\d[\d.]*(?![^\s,;])/, "number"],
  [/[^\s"'$=,;]{1,900}/, null],
];

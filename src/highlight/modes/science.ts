/** Languages for numbers, plots and diagrams. */

import type { Rule } from "../line-mode.ts";
import { ASSIGNED, CALL, code, DOLLAR_VARIABLE } from "./parts/code.ts";
import {
  blockComment,
  C_COMMENTS,
  commentLines,
  DOUBLE_QUOTED,
  ESCAPE,
  enclosed,
  HASH,
  lineComment,
  longString,
  shortString,
} from "./parts/spans.ts";

/** `r"--(` ends at `)--"`. */
function rawCloser(opening: string): string {
  return `${")]}"["([{".indexOf(opening.slice(-1))]}${opening.slice(2, -1)}${opening[1]}`;
}

const r = code({
  syntax: [
    HASH,
    enclosed(/[rR]["']-*[([{]/, rawCloser),
    longString(/["']/, ESCAPE),
    [/`[^`]{0,200}`/, null],
    [/<<?-|->>?|%[^%\s]{0,20}%|\|>/, "keyword"],
  ],
  name: /(?!\.\d)[A-Za-z.\u00c0-\uffff][\w.\u00c0-\uffff]*/,
  keyword: "break else for function if in next repeat return while",
  constant: "TRUE FALSE NULL NA NA_character_ NA_integer_ NA_real_ Inf NaN",
  clues: [
    [/[\w.]+ *(?:<-|=) *function\b/y, "definition"],
    [/[\w.]+\(/y, "function"],
    [/(?<=[$@])/y, "property"],
  ],
});

const octave = code({
  syntax: [
    commentLines(/[%#]\{(?<=^\s*..)\s*$/, /^\s*[%#]\}\s*$/),
    lineComment(/[%#]|\.\.\./),
    DOUBLE_QUOTED,
    // After a value, an apostrophe transposes.
    [/'(?<![\w)\]}.']')(?:[^']|''){0,900}'/, "string"],
  ],
  keyword: `break case catch classdef continue do else elseif end end_try_catch end_unwind_protect endfor endfunction endif
    endswitch endwhile for function global if methods otherwise parfor persistent properties return switch try until
    unwind_protect unwind_protect_cleanup while`,
  constant: "true false Inf NaN pi eps",
  clues: [[/(?<=\bfunction (?:[^=]{1,70}= *)?)\w+ *(?:\(|$)/y, "definition"], CALL],
});

const gnuplot = code({
  syntax: [HASH, DOUBLE_QUOTED, shortString("'"), DOLLAR_VARIABLE],
  keyword: `call do else every exit fit for if in load pause plot print replot reset set show splot stats title unset
    using while with`,
  constant: "pi NaN",
  clues: [[/(?<=\b(?:un)?set )/y, "property"], CALL],
});

const openscad = code({
  syntax: [
    ...C_COMMENTS,
    DOUBLE_QUOTED,
    DOLLAR_VARIABLE,
    [/<(?<=\b(?:include|use) *<)[^>]{0,300}>/, "string"],
  ],
  defining: "function module",
  keyword: "assert each else for if include let use",
  constant: "true false undef PI",
});

const ARROW: Rule = [/<?[-=.]{1,9}>>?|<\|?[-=.]{2,9}|--+/, "keyword"];

const dot = code({
  syntax: [...C_COMMENTS, lineComment(/^#/), longString('"', ESCAPE), ARROW],
  ignoresCase: true,
  defining: "digraph graph subgraph",
  keyword: "edge node strict",
  clues: [ASSIGNED],
});

const DIAGRAM_WORDS =
  "activate actor alt as class deactivate else end loop note opt over par participant state title";

const mermaid = code({
  syntax: [lineComment("%%"), shortString('"'), ARROW],
  keyword: `${DIAGRAM_WORDS} classDef classDiagram direction erDiagram flowchart gantt gitGraph graph journey mindmap pie
    section sequenceDiagram stateDiagram style subgraph timeline`,
  constant: "BT LR RL TB TD",
  clues: [],
});

const plantuml = code({
  syntax: [
    blockComment("/'", "'/"),
    lineComment(/'(?<=^\s*')/),
    shortString('"'),
    [/^\s*[@!]\w+/, "meta"],
    ARROW,
  ],
  keyword: `${DIAGRAM_WORDS} abstract component database endif entity enum group if interface node package rectangle
    skinparam start stop then usecase while`,
  clues: [],
});

export const modes = { r, octave, gnuplot, openscad, dot, mermaid, plantuml };

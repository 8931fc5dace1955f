/** The files that build and package software. */

import { type Context, queue, type Rule } from "../line-mode.ts";
import { CALL, code, DOLLAR_VARIABLE } from "./parts/code.ts";
import {
  blockComment,
  ESCAPE,
  enclosed,
  HASH,
  hereBounds,
  hereDocument,
  indentedBlock,
  LEADING_HASH,
  lineComment,
  longBracket,
  longString,
  PAIRED_QUOTES,
  QUIET_ESCAPE,
  SLASH_STAR,
  shortString,
  WORD_HASH,
} from "./parts/spans.ts";

const CMAKE_VARIABLE: Rule = [/\$(?:ENV|CACHE)?\{(?:[\w./+-]|\$\{\w*\}){0,200}\}|@\w+@/, "property"];

const cmake = code({
  syntax: [
    blockComment(/#\[=*\[/, longBracket),
    HASH,
    enclosed(/\[(?<![^\s(]\[)=*\[/, longBracket),
    longString('"', ESCAPE, CMAKE_VARIABLE),
    [/\\./, "escape"],
    CMAKE_VARIABLE,
  ],
  name: /[A-Za-z_][\w.+-]*/,
  constant: "ON OFF TRUE FALSE YES NO",
  clues: [
    [
      /(?:(?:end)?(?:block|foreach|function|if|macro|while)|break|continue|else|elseif|return) *\(/iy,
      "keyword",
    ],
    [/(?<=\b(?:function|macro) ?\()/iy, "definition"],
    CALL,
    [/[A-Z][A-Z_]+(?![\w.+-])/y, "type"],
  ],
});

const dockerfile: Context = {
  rules: [
    LEADING_HASH,
    [
      /(?<=^\s*(?:ONBUILD )?)(?:ADD|ARG|CMD|COPY|ENTRYPOINT|ENV|EXPOSE|FROM|HEALTHCHECK|LABEL|MAINTAINER|ONBUILD|RUN|SHELL|STOPSIGNAL|USER|VOLUME|WORKDIR)(?=\s)(?<=^\S+|[A-Z]{3})|AS(?<=^FROM .{1,200} AS)\b/i,
      "keyword",
    ],
    [/<<(?<!<<<)-?(["']?)[A-Za-z_]\w*\1/, "string", queue(hereDocument(), hereBounds)],
    [/\\./, "escape"],
    shortString('"', ESCAPE, DOLLAR_VARIABLE),
    shortString(/'(?<!\w')/),
    DOLLAR_VARIABLE,
    [/\w+(?==)/, "property"],
    [/\d+(?![\w./-])/, "number"],
    [/[\w./:@-]{1,256}/, null],
  ],
};

/** Text between m4's quotes is mostly shell, so it is coloured as code. */
const m4 = code({
  syntax: [
    lineComment(/dnl\b/),
    lineComment(/#(?<![^\s[]#)/),
    [/"[^"]{0,300}"/, "string"],
    [/\$(?:[#*@]|\w+)/, "property"],
  ],
  keyword: `case changequote define divert do done elif else esac fi for if ifdef ifelse in include popdef pushdef then
    undefine while`,
  clues: [
    [/_?(?:A[CHMSTUX]|LT|m4)_/y, "function"],
    [/\w+\(/y, "function"],
  ],
});

const ninja: Context = {
  rules: [
    LEADING_HASH,
    [/^(?:build|default|include|pool|rule|subninja)\b/, "keyword"],
    [/(?<=^(?:pool|rule) )\S+/, "definition"],
    [/(?<=^\s*)[\w.-]+(?= *=)/, "property"],
    DOLLAR_VARIABLE,
    [/\$./, "escape"],
    [/(?<=: )[\w.-]+/, "function"],
    [/[\w./-]{1,256}/, null],
  ],
};

const just: Context = {
  rules: [
    WORD_HASH,
    [/^(?:alias|export|import|mod|set)(?= )/, "keyword"],
    [/[\w-]+(?= *:=)/, "property"],
    [/^@?[\w-]+(?=[^:]{0,300}:)/, "definition"],
    [/^\[.*\]/, "meta"],
    [/\{\{.{0,200}?\}\}/, "escape"],
    longString(/(?<=:= *)(?:"""|'''|```)/),
    PAIRED_QUOTES,
    DOLLAR_VARIABLE,
    [/[\w./-]{1,256}/, null],
  ],
};

const gn = code({
  syntax: [HASH, shortString('"', ESCAPE, DOLLAR_VARIABLE)],
  keyword: "else foreach if import template",
  constant: "true false",
  clues: [CALL, [/\w+ *[-+]?=(?!=)/y, "property"]],
});

const kconfig = code({
  syntax: [HASH, indentedBlock(/(?<=^\s*)(?:---)?help(?:---)?\s*$/, "keyword", "string"), PAIRED_QUOTES],
  defining: "config menuconfig",
  keyword: `choice comment def_bool def_tristate default depends endchoice endif endmenu if imply mainmenu menu on optional
    prompt range select source visible`,
  type: "bool hex int string tristate",
  constant: "y n m",
  clues: [],
});

const bitbake = code({
  syntax: [WORD_HASH, shortString(/"|'(?<!\w')/, QUIET_ESCAPE, DOLLAR_VARIABLE), DOLLAR_VARIABLE],
  name: /[A-Za-z_][\w:.-]*/,
  keyword: "addhandler addtask after before def deltask export fakeroot include inherit python require unset",
  clues: [[/(?<=^|python )[\w:.-]+ *\(\)/y, "definition"], [/(?<=^|export )[A-Z]/y, "property"], CALL],
});

const qmake = code({
  syntax: [HASH, PAIRED_QUOTES, [/\$\$(?:\w+|[{[(][^\s}\])]{0,99}[}\])])/, "property"]],
  name: /[A-Za-z_][\w.-]*/,
  keyword: "else for return",
  clues: [CALL, [/[\w.]+ *[-+*~]?=/y, "property"]],
});

const nsis = code({
  syntax: [
    lineComment(/[#;](?<!\S.)/),
    SLASH_STAR,
    shortString(/["'`]/, [/\$\\./, "escape"], DOLLAR_VARIABLE),
    DOLLAR_VARIABLE,
    [/![a-z]+/, "meta"],
  ],
  clues: [
    [/(?<=^\s*)\w+:/y, "definition"],
    [/(?<=^\s*)/y, "keyword"],
  ],
});

const rpm: Context = {
  rules: [
    LEADING_HASH,
    [
      /^%(?:build|changelog|check|clean|description|files|install|package|(?:pre|post)(?:un|trans)?|prep)\b/,
      "heading",
    ],
    [/^\s*%(?:define|elif|else|endif|global|if\w*)\b/, "keyword"],
    [/^[A-Z]\w*(?:\([\w,]+\))?:|^\* [A-Z][a-z]{2} .*/, "keyword"],
    [/%(?:\{[^{}]{0,200}\}|\w+)/, "meta"],
    DOLLAR_VARIABLE,
    PAIRED_QUOTES,
    [/[\w./-]{1,256}/, null],
  ],
};

const gherkin: Context = {
  rules: [
    LEADING_HASH,
    [
      /(?<=^\s*)(?:Background|Examples?|Feature|Rule|Scenario(?: Outline| Template)?|Scenarios):.*/,
      "heading",
    ],
    [/(?<=^\s*)(?:Given|When|Then|And|But|\*)(?= )/, "keyword"],
    [/@(?<!\S@)[\w-]+|\|/, "meta"],
    longString(/(?<=^\s*)(?:"""|```)/),
    PAIRED_QUOTES,
    [/<[\w -]{1,60}>/, "property"],
    [/\d+\b/, "number"],
    [/\w{1,256}/, null],
  ],
};

export const modes = {
  cmake,
  dockerfile,
  m4,
  ninja,
  just,
  gn,
  kconfig,
  bitbake,
  qmake,
  nsis,
  "rpm-spec": rpm,
  gherkin,
};

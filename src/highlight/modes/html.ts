/** XML, HTML, and the templates that put code into them. */

import { become, type Context, enter, type Line, pop, push, type Rule } from "../line-mode.ts";
import { css } from "./css.ts";
import { javascript, typescript } from "./javascript.ts";
import { CALL, code, MEMBER } from "./parts/code.ts";
import { blockComment, enclosed, fenced, indentedBlock, QUOTED } from "./parts/spans.ts";
import { ruby } from "./ruby.ts";

const ENTITY: Rule = [/&#?\w{1,30};/, "escape"];

/** The rest of a tag, after its name. A `<` shows that its end is missing. */
function attributes(code: readonly Rule[], atEnd: (line: Line) => void): Context {
  return {
    rules: [
      [/\s{1,256}/, null],
      ...code,
      enclosed(/["'](?<=(?:^|[\s=]).)/, (quote) => quote, ...code, ENTITY),
      [/(?<==)[^\s<>"']{1,900}/, "string"],
      [/[\w:@.#-]{1,200}/, "property"],
      [/[/?]>/, "tag", pop],
      [/>/, "tag", atEnd],
      [/(?=<)/, null, pop],
    ],
  };
}

/** The closing tag is left for the text around the element to colour. */
function rawElement(name: string, inside: Context, code: readonly Rule[]): Rule {
  const content: Context = { rules: [...code, ...inside.rules] };
  const closing = attributes([], pop);
  const open = (line: Line) => {
    become(closing)(line);
    const closer = line.frame.bounds.endLine;
    enter(line, content, { closer, closerStyle: "tag", isFence: true });
  };
  const bounds = (opening: string) => ({ endLine: opening.replace("<", "</") });
  return [new RegExp(`<${name}(?![\\w-])`, "i"), "tag", push(attributes(code, open), bounds)];
}

function markup(code: readonly Rule[], ...elements: Rule[]): Context {
  return {
    rules: [
      [/[^<&{@%]{1,256}/, null],
      ...code,
      blockComment("<!--", "-->"),
      enclosed("<![CDATA[", "]]>"),
      ...elements,
      [/<[?!][\w-]+/, "meta", push(attributes(code, pop))],
      [/<\/?[A-Za-z_\u00c0-\uffff][^\s/<>{]{0,200}/, "tag", push(attributes(code, pop))],
      ENTITY,
    ],
  };
}

/** The rules in `code` open the parts of a template. Each starts with `<`, `{` or `@`. */
export const htmlWith = (...code: Rule[]): Context =>
  markup(code, rawElement("script", javascript, code), rawElement("style", css, code));

const expression = code({
  syntax: [QUOTED],
  keyword: `and as assign autoescape block call capture case define do each elif else elseif elsif empty end
    endautoescape endblock endcall endcapture endcase endfilter endfor endif endmacro endraw endset endunless endwith
    extends filter for from if import in include is load macro not or range raw render set template unless when with`,
  constant: "true false none null nil True False None",
  clues: [[/(?<=\| ?)/y, "function"], CALL, MEMBER],
});

const PRINTED = fenced(/\{\{[-~]?/, "}}", expression);
const STATEMENT = fenced(/\{%-?/, "%}", expression);
const JINJA: readonly Rule[] = [blockComment("{#", "#}"), PRINTED, STATEMENT];
const scriptlets = (language: Context) =>
  htmlWith([/<%%/, "escape"], blockComment("<%#", "%>"), fenced(/<%[-=_]?/, "%>", language));

const html = htmlWith();

const INDENTED_MARKUP: readonly Rule[] = [
  [/[.#](?<=^\s*[\w%.#-]+)[\w-]+/, "type"],
  [/"[^"]{0,300}"|(?<!\w)'[^']{0,300}'/, "string"],
  [/[#!]\{[^{}]{0,200}\}/, "escape"],
  [/[\w-]+(?==)/, "property"],
  [/[\w-]+/, null],
];

export const modes = {
  html,
  xml: markup([]),
  dtd: markup([[/%[\w.-]+;/, "escape"]]),
  // A Jinja template may be of any kind of text, so no tags are looked for.
  jinja: { rules: [[/[^{]{1,256}/, null], ...JINJA] },
  twig: htmlWith(...JINJA),
  liquid: htmlWith(
    [
      /\{%-? *comment *-?%\}/,
      "comment",
      push({ style: "comment", rules: [[/\{%-? *endcomment *-?%\}/, "comment", pop]] }),
    ],
    blockComment(/\{%-? *#/, "%}"),
    PRINTED,
    STATEMENT,
  ),
  handlebars: htmlWith(blockComment("{{!--", "--}}"), blockComment("{{!", "}}"), PRINTED),
  "go-template": htmlWith(blockComment(/\{\{-? ?\/\*/, "}}"), PRINTED),
  erb: scriptlets(ruby),
  ejs: scriptlets(javascript),
  astro: {
    rules: [[/^---$/, "meta", push(typescript, { closer: "---", closerStyle: "meta" })], ...html.rules],
  },
  pug: {
    rules: [
      indentedBlock(/\/\/(?<=^\s*..).*/, "comment"),
      [
        /(?<=^\s*)(?:append|block|case|doctype|each|else|extends|if|include|mixin|unless|when|while)\b/,
        "keyword",
      ],
      [/(?<=^\s*)[a-z][\w-]*/, "tag"],
      ...INDENTED_MARKUP,
    ],
  },
  haml: {
    rules: [
      indentedBlock(/(?<=^\s*)(?:-#|\/).*/, "comment"),
      [/(?<=^\s*)%[\w:-]+/, "tag"],
      [/(?<=^\s*)(?:[-=~]|!!!|:\w+)/, "meta"],
      ...INDENTED_MARKUP,
    ],
  },
} satisfies Record<string, Context>;

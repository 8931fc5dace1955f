import { become, type Context, pop, push, queue } from "../line-mode.ts";
import { htmlWith } from "./html.ts";
import { CALL, code } from "./parts/code.ts";
import { ESCAPE, longString, QUIET_ESCAPE, RAW_STRING, SLASH_STAR } from "./parts/spans.ts";

/** Code may follow the name that ends a here-document. */
const lastLine: Context = { rules: [[/\s*\w+/, "string", pop]] };

const hereDocument: Context = {
  ...RAW_STRING,
  startLine(line) {
    if (/^\s*(\w+)/.exec(line.string)?.[1] === line.frame.bounds.endLine) become(lastLine)(line);
  },
};

const script = code({
  syntax: [
    [/\$\w+/, null],
    [/\?>/, "meta", pop],
    [/(?:\/\/|#(?!\[)).*?(?=\?>|$)/, "comment"],
    SLASH_STAR,
    [/<<< ?["']?\w+["']?/, "string", queue(hereDocument, (text) => ({ endLine: text.replace(/\W/g, "") }))],
    longString('"', ESCAPE, [/\{\$[\w>-]+(?:\[(?:"\w*"|'\w*'|\$?\w+)\]){1,9}\}/, "property"]),
    longString("'", QUIET_ESCAPE),
  ],
  defining: "class enum function interface trait",
  keyword: `abstract and array as break case catch clone const continue declare default do echo else elseif endfor
    endforeach endif endswitch endwhile extends final finally fn for foreach global if implements include include_once
    instanceof list match namespace new or print private protected public readonly require require_once return static
    switch throw try unset use var while xor yield`,
  type: "bool float int mixed string void",
  constant: "true false null TRUE FALSE NULL",
  clues: [CALL, [/(?<=->)/y, "property"]],
});

export const modes = { php: htmlWith([/<\?(?!xml)(?:php|=)?/, "meta", push(script)]) };

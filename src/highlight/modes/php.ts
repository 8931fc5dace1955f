import { CALL, COMMENT, COMMENTS, NAME, nameStyle, OPERATOR, PUNCTUATION } from "./c-family.ts";
import { pop, push, quoted, ruleMode, STRING } from "./rule-mode.ts";

const name = nameStyle(
  {
    keyword: `abstract and array as break case catch class clone const continue declare default do echo else
      elseif endfor endforeach endif endswitch endwhile enum extends final finally fn for foreach function global
      if implements include include_once instanceof interface list match namespace new or print private protected
      public readonly require require_once return static switch throw trait try unset use var while xor yield`,
    type: "bool float int mixed string void",
    constant: "true false null TRUE FALSE NULL",
  },
  [[/(?<=\b(?:function|class|interface|trait|enum) )/y, "definition"], CALL, [/(?<=->)/y, "property"]],
);

export const php = ruleMode({
  main: {
    rules: [
      [/[^<]{1,256}/y, null],
      [/<\?(?:php|=)?/y, "meta", push("code")],
      [/<\/?[\w-]+>?/y, "tag"],
    ],
  },
  code: {
    rules: [
      PUNCTUATION,
      [/\$\w+/y, null],
      [NAME, name],
      [/\d[\w.]*/y, "number"],
      [/\?>/y, "meta", pop],
      [/(?:\/\/|#(?!\[)).*?(?=\?>|$)/sy, "comment"],
      ...COMMENTS,
      [/<<< ?["']?\w+["']?/y, "string", push("heredoc", (text) => text.replace(/\W/g, ""))],
      OPERATOR,
      [/["']/y, "string", quoted("string")],
    ],
  },
  comment: COMMENT,
  string: STRING,
  heredoc: { style: "string", rules: [[/\S.*/sy, "string"]] },
});

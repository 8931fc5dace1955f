import { become, type Context, enter, push, type Rule } from "../line-mode.ts";
import { CALL, code, type Words } from "./parts/code.ts";
import { DASHES, ESCAPE, lineComment, longString, SLASH_STAR } from "./parts/spans.ts";

const WORDS: Words = {
  ignoresCase: true,
  keyword: `add after all alter analyze and any as asc attach auto_increment autoincrement before begin between by call
    cascade case cast check close collate column comment commit conflict constraint copy create cross cursor database
    declare default deferrable deferred delete delimiter desc distinct do drop each else elseif elsif end engine
    escape except exception execute exists explain extension fetch filter for foreign from full function grant group
    having if ignore ilike immutable in index inner insert instead intersect into is isnull join key language lateral
    left like limit lock loop materialized merge natural not nothing notnull of offset on open or order outer over
    owner partition perform pragma primary procedure raise recursive references rename replace restrict return
    returning returns revoke right rollback row savepoint schema select sequence set show strict table temp temporary
    then to transaction trigger truncate union unique unlock update use using vacuum values view virtual when where
    while window with without`,
  type: `bigint bigserial binary bit blob bool boolean bytea char character clob date datetime dec decimal double enum
    float float4 float8 int int2 int4 int8 integer interval json jsonb longblob longtext mediumint mediumtext number
    numeric nvarchar precision real serial smallint text time timestamp timestamptz tinyint unsigned uuid varbinary
    varchar varchar2 varying`,
  constant: "true false null current_date current_time current_timestamp",
  clues: [CALL],
};

const SHARED: readonly Rule[] = [DASHES, SLASH_STAR, [/`[^`]{0,200}`|@@?\w+|\$\d+/, "property"]];

/** MySQL escapes with a backslash, and has more comments. Each of its dumps soon shows where it is from. */
const mysql = code({ ...WORDS, syntax: [lineComment(/#(?![>-])/), ...SHARED, longString(/["']/, ESCAPE)] });

/** In standard SQL a backslash is text, so `'a\'` is whole. No word can follow a string, though. */
const standardString: Context = {
  style: "string",
  rules: [
    [/\\\\/, "string"],
    [/\\'(?=\w)/, "escape", become({ style: "string", rules: [ESCAPE] })],
  ],
};

const sql: Context = code({
  ...WORDS,
  syntax: [
    [/(?=`\w[^`]{0,99}`|\/\*!\d|\bENGINE ?=)/, null, become(mysql)],
    ...SHARED,
    lineComment(/#(?<=^\s*#)(?![>-])/),
    [/\\(?<=^\s*\\).*/, "meta"],
    [/"[^"]{0,200}\\"(?=[\s,;).]|$)/, "string"],
    longString(/[Ee]'|"/, ESCAPE),
    [/'/, "string", push(standardString, { closer: "'" })],
    // What stands between dollar quotes is mostly the SQL of a function, but may be any text.
    [
      /\$(?:[A-Za-z_]\w*)?\$/,
      "string",
      (line, closer) => enter(line, sql, { closer, closerStyle: "string", isFence: true }),
    ],
  ],
});

export const modes = { sql };

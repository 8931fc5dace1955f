/** The settings of servers and of the system that have a syntax of their own. */

import { type Context, push, queue, type Rule } from "../line-mode.ts";
import { nameStyle } from "./parts/code.ts";
import {
  C_COMMENTS,
  delimiters,
  enclosed,
  HASH,
  hereBounds,
  hereDocument,
  LEADING_HASH,
  lineComment,
  linesUntil,
  longString,
  QUIET_ESCAPE,
  RAW_STRING,
  SEMICOLON,
  SLASH_STAR,
  WORD_HASH,
} from "./parts/spans.ts";
import { VALUES } from "./parts/values.ts";
import { lua } from "./scripts.ts";

const BLANKS: Rule = [/[ \t]{1,256}/, null];
/** A statement starts with its name. */
const DIRECTIVE: Rule = [/[A-Za-z_](?<=(?:^|[;{}])\s*.)[\w-]*(?![^\s;{(])/, "keyword"];
const ADDRESS: Rule = [/\d{1,3}(?:\.\d{1,3}){3}(?:[/:]\d+)?\b/, "number"];

const directives = (...own: Rule[]): Context => ({
  rules: [BLANKS, ...own, DIRECTIVE, ADDRESS, [/[{}]/, null], ...VALUES],
});

/** Words that are keywords wherever they stand. */
const keywords = (keyword: string): Rule => [/[A-Za-z_][\w./-]*/, nameStyle({ keyword, clues: [] })];

const NGINX_VARIABLE: Rule = [/\$(?:\w+|\{\w+\})/, "property"];

/** A comment and a string start only where a word could. There is no block comment, so `conf.d/*.conf` is a word. */
const nginx: Context = {
  rules: [
    BLANKS,
    lineComment(/#(?<![^\s;{}]#)/),
    longString(/["'](?<![^\s;{].)/, QUIET_ESCAPE, NGINX_VARIABLE),
    [/\{(?<=_by_lua_block\b[^{]{0,40}\{)/, null, push(lua, delimiters)],
    DIRECTIVE,
    NGINX_VARIABLE,
    [/(?:on|off)(?![^\s;])/, "constant"],
    [/\d[\d.:/]*[a-zA-Z]{0,2}(?![^\s;])/, "number"],
    [/(?:\\.|[^\s;{}$(\\]){1,256}/, null],
  ],
};

const apache = directives(
  LEADING_HASH,
  [/<(?<=^\s*<)\/?\w+|>(?=\s*$)/, "tag"],
  [/%\{[^{}]{0,99}\}/, "property"],
  [/\[[A-Z][^\s\]]{0,99}\]/, "meta"],
  [/[^\s"'$%>,=]{1,256}(?=>\s*$|%\{)/, null],
);

const caddyfile = directives(
  WORD_HASH,
  [/\{[^\s{}]{1,99}\}/, "property"],
  [/@[\w-]+/, "meta"],
  [/^[^\s{}][^{}#]{0,300}(?=\{\s*$)/, "heading"],
  longString(/`(?<!\S`)/),
  [
    /<<[\w-]+$/,
    "string",
    queue(
      linesUntil((line, { endLine }) => line.trim().split(" ")[0] === endLine, RAW_STRING),
      hereBounds,
    ),
  ],
);

const haproxy = directives(
  WORD_HASH,
  [/^(?:backend|cache|defaults|frontend|global|listen|peers|resolvers|userlist)\b[^#]*/, "heading"],
  [/(?:if|unless)(?= )/, "keyword"],
);

const apt = directives([/#(?:include|clear)\b/, "meta"], HASH, ...C_COMMENTS, [
  /[A-Za-z][\w:.+/-]*/,
  "property",
]);

const likeC = directives(WORD_HASH, lineComment(/\/\/(?<!:..)/), SLASH_STAR);

const zone: Context = {
  rules: [
    BLANKS,
    SEMICOLON,
    [/^\$[A-Z]+/, "meta"],
    [/^[^\s;]+/, "property"],
    [/(?:IN|CH)(?!\S)/, "keyword"],
    [
      /(?:A|AAAA|CAA|CNAME|DNAME|DNSKEY|DS|HTTPS|MX|NAPTR|NS|NSEC3?|PTR|RRSIG|SOA|SRV|SSHFP|SVCB|TLSA|TXT)(?!\S)/,
      "type",
    ],
    ...VALUES,
  ],
};

const udev: Context = {
  rules: [
    LEADING_HASH,
    [/[A-Z_]+/, "keyword"],
    [/\{[^{}]{0,99}\}/, "property"],
    [/"[^"]{0,900}"/, "string"],
    [/[-+:!=]?=/, "operator"],
  ],
};

const nftables: Context = {
  rules: [
    BLANKS,
    HASH,
    [/(?:accept|drop|reject|return|jump|goto|masquerade|[sd]nat)\b/, "constant"],
    keywords(`add chain comment counter ct daddr define delete dport elements flags flush hook iif iifname include insert
      limit log map meta oif oifname policy priority rule ruleset saddr set sport state table type`),
    ADDRESS,
    ...VALUES,
  ],
};

const apparmor: Context = {
  rules: [
    BLANKS,
    [/#?include\b(?= +(?:if exists +)?[<"])/, "meta"],
    WORD_HASH,
    [/<[\w./-]{1,200}>/, "string"],
    [/@\{\w+\}/, "property"],
    [/[rwalkmixpPcCuU]{1,6}(?=,| ->)/, "constant"],
    keywords(
      "abi alias allow audit capability change_profile dbus deny mount network owner profile ptrace signal umount unix",
    ),
    ...VALUES,
  ],
};

const sieve = directives(
  HASH,
  SLASH_STAR,
  [/text:\s*$/, "string", queue(hereDocument(), { endLine: "." })],
  longString('"', QUIET_ESCAPE),
  [/:\w+/, "meta"],
  [/[a-z]+(?![\w-])(?<=\b(?:if|elsif|not) \w+)/, "function"],
  [/[[\]()]/, null],
);

const varnish: Context = {
  rules: [
    BLANKS,
    HASH,
    ...C_COMMENTS,
    enclosed('{"', '"}'),
    [/"[^"]{0,900}"/, "string"],
    [/(?:be)?re(?:q|sp)\.[\w.-]+|\.\w+/, "property"],
    keywords("acl backend call else elseif elsif if import include new probe return set sub unset vcl"),
    [/\d[\w.]*/, "number"],
  ],
};

const xresources: Context = {
  rules: [
    lineComment(/^\s*!/),
    SLASH_STAR,
    [/^#\s*[a-z]+/, "meta"],
    [/^[^:]{1,200}(?=:)/, "property"],
    [/#[\da-f]{3,12}\b/i, "number"],
    ...VALUES,
  ],
};

/** A record of fields, as in debian/control and in APT's sources. */
const control: Context = {
  rules: [
    lineComment(/^#/),
    [/^[\w-]+:/, "keyword"],
    [/\$\{[^{}]{0,99}\}/, "property"],
    [/\([<>=]{1,2} [^()]{1,99}\)/, "number"],
    [/https?:\/\/\S+|<\S+@\S+>/, "link"],
    [/[\w.+-]{1,256}/, null],
  ],
};

const changelog: Context = {
  rules: [
    [/^\S+ \(.*/, "heading"],
    [/^ -- .*/, "meta"],
    [/^\s+[*+-](?= )/, "keyword"],
    [/#\d+|CVE-\d+-\d+/, "link"],
    [/[\w .,]{1,256}?\b/, null],
  ],
};

const registry: Context = {
  rules: [
    lineComment(/^\s*;/),
    [/^\[.*\]|^(?:Windows Registry|REGEDIT4).*/, "heading"],
    [/^(?:"(?:[^"\\]|\\.){0,900}"|@)/, "property"],
    [/(?:dword|hex(?:\(\w\))?):/, "type"],
    ...VALUES,
  ],
};

export const modes = {
  nginx,
  apache,
  caddyfile,
  haproxy,
  "apt-conf": apt,
  bind: likeC,
  "conf-c": likeC,
  "dns-zone": zone,
  udev,
  nftables,
  apparmor,
  sieve,
  varnish,
  xresources,
  "sgml-catalog": directives([/--.*?(?:--|$)/, "comment"]),
  "debian-control": control,
  "debian-changelog": changelog,
  registry,
} satisfies Record<string, Context>;

/** Languages that describe data and interfaces, and those that query graphs. */

import type { Rule } from "../line-mode.ts";
import { ANNOTATION, ASSIGNED, CALL, CAPITAL, code, DOLLAR_NAME, MEMBER } from "./parts/code.ts";
import { C_COMMENTS, DOUBLE_QUOTED, ESCAPE, HASH, longString, QUOTED, SLASHES } from "./parts/spans.ts";

const constant = "true false null";

const protobuf = code({
  syntax: [...C_COMMENTS, QUOTED],
  defining: "enum message oneof rpc service",
  keyword: `edition extend extensions import map max option optional package public repeated required reserved returns
    stream syntax to`,
  type: "bool bytes double fixed32 fixed64 float int32 int64 sfixed32 sfixed64 sint32 sint64 string uint32 uint64",
  constant,
  clues: [ASSIGNED, CAPITAL],
});

const thrift = code({
  syntax: [HASH, ...C_COMMENTS, QUOTED],
  defining: "enum exception service struct union",
  keyword: "const extends include namespace oneway optional required throws typedef",
  type: "binary bool byte double i8 i16 i32 i64 list map set string uuid void",
  constant,
  clues: [CALL, CAPITAL],
});

const capnp = code({
  syntax: [HASH, DOUBLE_QUOTED, [/@\w+/, "number"], [/\$[\w.]+/, "meta"]],
  defining: "annotation const enum interface struct",
  keyword: "extends group import union using",
  constant: "true false void",
  clues: [CAPITAL, [/\w+ +@/y, "property"]],
});

const graphql = code({
  syntax: [HASH, longString('"""'), DOUBLE_QUOTED, DOLLAR_NAME, ANNOTATION, [/\w+(?=:)/, "property"]],
  defining: "enum fragment input interface mutation query scalar subscription type union",
  keyword: "directive extend implements on repeatable schema",
  constant,
  clues: [CAPITAL, CALL],
});

const prisma = code({
  syntax: [SLASHES, DOUBLE_QUOTED, [/@@?[\w.]+/, "meta"], [/(?<=^\s+)\w+/, "property"]],
  defining: "datasource enum generator model type view",
  constant,
  clues: [CAPITAL, CALL],
});

const RDF: readonly Rule[] = [
  [/<[^\s<>"]{0,900}>/, "link"],
  HASH,
  longString(/"""|'''/, ESCAPE),
  QUOTED,
  [/@[\w-]+/, "meta"],
  [/[?$]\w+/, "property"],
  [/(?:[A-Za-z_][\w-]{0,99})?:(?:[\w-]|\.\w){0,200}/, "type"],
];

const turtle = code({
  syntax: RDF,
  ignoresCase: true,
  keyword: "a base graph prefix",
  constant: "true false",
});

const sparql = code({
  syntax: RDF,
  ignoresCase: true,
  keyword: `a as asc ask base bind by construct data delete desc describe distinct exists filter from graph group having in
    insert limit minus named not offset optional order prefix reduced select service union values where with`,
  constant: "true false",
});

const cypher = code({
  syntax: [...C_COMMENTS, QUOTED, DOLLAR_NAME, [/:[A-Z]\w*/, "type"]],
  ignoresCase: true,
  keyword: `and as asc by call case constraint contains create delete desc detach distinct else end ends exists foreach in
    index is limit match merge not on optional or order remove return set skip starts then union unwind when where with
    xor yield`,
  constant,
  clues: [CALL, MEMBER],
});

export const modes = { protobuf, thrift, capnp, graphql, prisma, turtle, sparql, cypher };

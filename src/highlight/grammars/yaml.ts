import { tags } from "@lezer/highlight";
import { parser } from "@lezer/yaml";
import { kindOfScalar } from "../modes/yaml.ts";
import type { Grammar } from "../tree-engine.ts";
import { restyle } from "./restyle.ts";

export const grammar: Grammar = {
  parser: restyle(parser, {
    Literal: tags.literal,
    "Key/Literal": tags.propertyName,
    BlockLiteralContent: tags.string,
  }),
  kindOfLiteral: kindOfScalar,
};

import { tags } from "@lezer/highlight";
import { parser } from "@lezer/yaml";
import type { Grammar } from "../tree-engine.ts";
import { restyle } from "./restyle.ts";

export const grammar: Grammar = {
  parser: restyle(parser, {
    "Key/Literal": tags.propertyName,
  }),
  // After an error, such as a directive without `...` before it, the parser takes whole documents for a string.
  namesOnly: true,
};

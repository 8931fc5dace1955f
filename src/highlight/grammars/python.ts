import { tags } from "@lezer/highlight";
import { parser } from "@lezer/python";
import { restyle } from "./restyle.ts";

export const grammar = {
  parser: restyle(parser, {
    "Decorator/VariableName": tags.meta,
    "TypeDef/VariableName": tags.typeName,
    '"*" "**"': tags.operator,
  }),
};

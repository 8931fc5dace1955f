import { tags } from "@lezer/highlight";
import { parser } from "@lezer/rust";
import { restyle } from "./restyle.ts";

export const grammar = {
  parser: restyle(parser, {
    BoundIdentifier: tags.variableName,
    "FunctionItem/BoundIdentifier ModItem/BoundIdentifier ConstItem/BoundIdentifier StaticItem/BoundIdentifier":
      tags.definition(tags.variableName),
    "StructItem/TypeIdentifier EnumItem/TypeIdentifier TraitItem/TypeIdentifier": tags.definition(
      tags.typeName,
    ),
    Lifetime: tags.labelName,
    Escape: tags.escape,
    "InnerAttribute/...": tags.meta,
  }),
};

import { parser } from "@lezer/go";
import { tags } from "@lezer/highlight";
import { restyle } from "./restyle.ts";

export const grammar = {
  parser: restyle(parser, {
    DefName: tags.variableName,
    "FunctionDecl/DefName TypeSpec/DefName MethodDecl/FieldName": tags.definition(tags.variableName),
    "CallExpr/SelectorExpr/FieldName": tags.function(tags.propertyName),
    '~ "*"': tags.operator,
  }),
};

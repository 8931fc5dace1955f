import { tags } from "@lezer/highlight";
import { parser } from "@lezer/java";
import { restyle } from "./restyle.ts";

export const grammar = {
  parser: restyle(parser, {
    Definition: tags.variableName,
    "ClassDeclaration/Definition InterfaceDeclaration/Definition EnumDeclaration/Definition": tags.definition(
      tags.className,
    ),
    "MethodDeclaration/Definition ConstructorDeclaration/Definition": tags.definition(tags.variableName),
    "MarkerAnnotation! Annotation/Identifier": tags.meta,
    void: tags.typeName,
  }),
};

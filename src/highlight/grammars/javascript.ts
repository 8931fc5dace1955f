import { tags } from "@lezer/highlight";
import { parser } from "@lezer/javascript";
import { restyle } from "./restyle.ts";

export function grammar(dialect: "jsx" | "ts" | "ts jsx") {
  return {
    parser: restyle(parser.configure({ dialect }), {
      "MethodDeclaration/PropertyDefinition MethodDeclaration/PrivatePropertyDefinition": tags.definition(
        tags.variableName,
      ),
      "InterpolationStart InterpolationEnd": tags.escape,
      "ClassDeclaration/VariableName": tags.className,
      super: tags.self,
    }),
  };
}

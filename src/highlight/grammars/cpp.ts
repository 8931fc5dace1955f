import { parser } from "@lezer/cpp";
import { tags } from "@lezer/highlight";
import type { Grammar } from "../tree-engine.ts";
import { restyle } from "./restyle.ts";

export const grammar: Grammar = {
  parser: restyle(parser, {
    "FunctionDeclarator/FieldIdentifier FunctionDeclarator/ScopedIdentifier/Identifier": tags.definition(
      tags.variableName,
    ),
  }),
  // Macros derail this grammar in much real code, and it takes a macro's body for one token.
  namesOnly: true,
};

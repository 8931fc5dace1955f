import { parseMixed } from "@lezer/common";
import { parser } from "@lezer/cpp";
import { tags } from "@lezer/highlight";
import { cpp } from "../modes/c.ts";
import { ModeParser } from "./mode-parser.ts";
import { restyle } from "./restyle.ts";

/** To the grammar, a macro's body is a single token. */
const macroBody = { parser: new ModeParser(cpp) };

export const grammar = {
  parser: restyle(parser, {
    "FunctionDeclarator/FieldIdentifier FunctionDeclarator/ScopedIdentifier/Identifier": tags.definition(
      tags.variableName,
    ),
    "PreprocDirective/Identifier": tags.constant(tags.name),
    MacroName: tags.macroName,
    PreprocArg: tags.content,
  }).configure({ wrap: parseMixed(({ name }) => (name === "PreprocArg" ? macroBody : null)) }),
};

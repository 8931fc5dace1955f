import { parseMixed } from "@lezer/common";
import { tags } from "@lezer/highlight";
import { parser } from "@lezer/php";
import { grammar as html } from "./html.ts";
import { restyle } from "./restyle.ts";

export const grammar = {
  parser: restyle(parser, { HeredocString: tags.string }).configure({
    wrap: parseMixed(({ type }) =>
      type.isTop ? { parser: html.parser, overlay: ({ name }) => name === "Text" } : null,
    ),
  }),
};

import { parseMixed } from "@lezer/common";
import { parser } from "@lezer/php";
import { grammar as html } from "./html.ts";

export const grammar = {
  parser: parser.configure({
    wrap: parseMixed(({ type }) =>
      type.isTop ? { parser: html.parser, overlay: ({ name }) => name === "Text" } : null,
    ),
  }),
};

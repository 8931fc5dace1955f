import { parser as css } from "@lezer/css";
import { configureNesting, parser } from "@lezer/html";
import { grammar as script } from "./javascript.ts";

export const grammar = {
  parser: parser.configure({
    wrap: configureNesting([
      { tag: "script", attrs: ({ lang }) => lang === "ts", parser: script("ts").parser },
      {
        tag: "script",
        attrs: ({ type }) => !type || /script|module|babel/i.test(type),
        parser: script("jsx").parser,
      },
      { tag: "style", parser: css },
    ]),
  }),
};

import { push, ruleMode } from "./rule-mode.ts";

export const markdown = ruleMode({
  main: {
    rules: [
      [/^#{1,6}(?: .*)?$/sy, "heading"],
      [/^\s*(?:`{3,}[^`]*|~{3,}.*)$/sy, "meta", push("fence", (text) => /`+|~+/.exec(text)?.[0] ?? "")],
      [/^\s*>.*/sy, "comment"],
      [/^(?:[-*_=] ?){3,}$|^\s*(?:[-*+]|\d+[.)])(?= )/y, "meta"],
      [/[^`*_[<\\]{1,256}/y, null],
      [/\\[^\w\s]/y, "escape"],
      [/(`{1,2})[^`]{1,500}\1/y, "string"],
      [/(\*\*|\b__)\S.{0,500}?\1/y, "strong"],
      [/\*[^\s*][^*]{0,500}\*|\b_[^\s_][^_]{0,500}_\b/y, "emphasis"],
      [/\[[^\]]{0,300}\]\([^)]{0,600}\)|<https?:[^>]{1,600}>/y, "link"],
    ],
  },
  fence: {
    style: "meta",
    rules: [
      [/^\s+/y, null],
      [/.+/sy, "string"],
    ],
  },
});

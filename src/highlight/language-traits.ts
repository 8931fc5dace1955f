/** What a few languages have beyond the columns of the table: a parser, a second comment mark and the like. */

import type { Language } from "./languages.ts";

type Traits = Pick<Language, "forbidsTabs" | "isProse" | "otherComment" | "loadGrammar">;

const PROSE: Traits = { isProse: true };
const cpp: Traits = { loadGrammar: () => import("./grammars/cpp.ts").then((m) => m.grammar) };
const script = (dialect: "jsx" | "ts" | "ts jsx"): Traits => ({
  loadGrammar: () => import("./grammars/javascript.ts").then((m) => m.grammar(dialect)),
});

export const TRAITS: Readonly<Record<string, Traits>> = {
  c: cpp,
  cpp,
  rust: { loadGrammar: () => import("./grammars/rust.ts").then((m) => m.grammar) },
  go: { loadGrammar: () => import("./grammars/go.ts").then((m) => m.grammar) },
  javascript: script("jsx"),
  jsx: script("jsx"),
  typescript: script("ts"),
  tsx: script("ts jsx"),
  python: { loadGrammar: () => import("./grammars/python.ts").then((m) => m.grammar) },
  java: { loadGrammar: () => import("./grammars/java.ts").then((m) => m.grammar) },
  json: { loadGrammar: () => import("@lezer/json") },
  html: { loadGrammar: () => import("./grammars/html.ts").then((m) => m.grammar) },
  css: { loadGrammar: () => import("@lezer/css") },
  markdown: { loadGrammar: () => import("./markdown-grammar.ts").then((m) => m.grammar()) },
  xml: { loadGrammar: () => import("@lezer/xml") },
  php: { loadGrammar: () => import("./grammars/php.ts").then((m) => m.grammar) },
  yaml: { loadGrammar: () => import("./grammars/yaml.ts").then((m) => m.grammar), forbidsTabs: true },
  rst: PROSE,
  asciidoc: PROSE,
  org: PROSE,
  typst: PROSE,
  texinfo: PROSE,
  pod: PROSE,
  mail: PROSE,
  subtitles: PROSE,
  "debian-changelog": PROSE,
  elm: { forbidsTabs: true },
  fsharp: { forbidsTabs: true },
  nim: { forbidsTabs: true },
  ini: { otherComment: ";" },
  conf: { otherComment: ";" },
  "apt-conf": { otherComment: "#" },
  "conf-c": { otherComment: "#" },
  bind: { otherComment: "#" },
  terraform: { otherComment: "//" },
  m4: { otherComment: "#" },
  batch: { otherComment: "::" },
  clojure: { otherComment: ";;" },
  lisp: { otherComment: ";;" },
  scheme: { otherComment: ";;" },
  fennel: { otherComment: ";;" },
  hy: { otherComment: ";;" },
  erlang: { otherComment: "%%" },
};

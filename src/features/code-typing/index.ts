import type { Document } from "../../editor/document.ts";
import type { Core, Extension } from "../../editor/feature.ts";
import { Typist } from "./typist.ts";

declare module "../../editor/settings/settings.ts" {
  interface SettingValues {
    readonly auto_close: boolean;
  }
}

const HELPED_KEY = /^[\n()[\]{}"'`]$/;

/** These languages are prose or plain values for the most part, where a bracket or a quote need not have a partner. */
const PROSE =
  `text markdown latex html xml jinja gherkin git-commit git-rebase diff log ignore ini conf rpm-spec csv tsv
  roff gettext http pem icalendar dtd twig liquid handlebars go-template erb ejs astro pug haml apache caddyfile haproxy
  dns-zone udev apparmor xresources sgml-catalog debian-control registry kconfig m4 sed vim batch forth smalltalk mermaid
  plantuml`.split(/\s+/);

function typistOf(document: Document): Typist | undefined {
  const { settings, language, viewOptions, workspace } = document;
  const isOn = settings.auto_close || (settings.auto_indent && settings.smart_indent);
  const isCode = !language.isProse && !PROSE.includes(language.id);
  const helps = isOn && isCode && !viewOptions.hidesCodes && !workspace.options.rewrite;
  return helps ? document.service(Typist) : undefined;
}

/** This loads with the first screen, since the first key may well be Enter or a bracket. */
export const codeTyping: Extension<Core> = {
  name: "code-typing",
  settings: {
    auto_close: {
      description: "Brackets and quotes close themselves in code",
      default: true,
      libraryDefault: false,
    },
  },
  typing: {
    type: (view, { text, inBurst = false }) =>
      HELPED_KEY.test(text) && (typistOf(view.document)?.type(view, text, inBurst) ?? false),
    widen: (view, deletions) => typistOf(view.document)?.widen(view, deletions) ?? deletions,
    rested: (view) => typistOf(view.document)?.tidy(view),
  },
};

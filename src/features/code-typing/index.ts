import type { Document } from "../../editor/document.ts";
import type { Core, Extension } from "../../editor/feature.ts";
import type { Typist } from "./typist.ts";

declare module "../../editor/settings/settings.ts" {
  interface SettingValues {
    readonly auto_close: boolean;
  }
}

const HELPED_KEY = /^[\n()[\]{}"'`]$/;

/** These languages are prose or plain values for the most part, where a bracket or a quote need not have a partner. */
const PROSE =
  "text markdown latex html xml jinja gherkin git-commit git-rebase diff log ignore ini conf rpm-spec".split(
    " ",
  );

/** A document gets its typist with the first key that may need help. */
const typists = new WeakMap<Document, Typist>();

function wantsHelp({ settings, language, viewOptions, workspace }: Document): boolean {
  const isOn = settings.auto_close || (settings.auto_indent && settings.smart_indent);
  return isOn && !PROSE.includes(language.id) && !viewOptions.hidesCodes && !workspace.options.rewrite;
}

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
    type(view, { text, inBurst = false }, plain) {
      const { document } = view;
      if (!HELPED_KEY.test(text) || !wantsHelp(document)) return plain();
      const type = (typist: Typist) => {
        if (!typist.type(view, text, inBurst)) plain();
      };
      const known = typists.get(document);
      if (known) return type(known);
      return import("./typist.ts").then(({ Typist }) => {
        const typist = document.service(Typist);
        typists.set(document, typist);
        return document.whenCounted(() => type(typist));
      });
    },
    widen: (view, deletions) => typists.get(view.document)?.widen(view, deletions) ?? deletions,
    rested: (view) => typists.get(view.document)?.tidy(view),
  },
};

import { type Core, type Extension, inTopic, lazily, type Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import { SpellingState } from "./state.ts";
import type { Underlines } from "./underlines.ts";

declare module "../../editor/settings/settings.ts" {
  interface SettingValues {
    readonly spell: boolean;
  }
}

const toggleSpelling: Run = (workspace) => {
  if (!workspace.host.openDictionary) throw new Refusal("There is no dictionary here");
  const state = workspace.document.service(SpellingState);
  state.chosen = !state.isOn;
  workspace.say(state.isOn ? "Spelling is checked" : "Spelling is not checked");
};

export const spelling: Extension<Core> = {
  name: "spelling",
  commands: inTopic("language", [
    {
      name: "spelling",
      description: "Correct a misspelt word, or add it to your word list",
      run: lazily(() => import("./correcting.ts"), "correctSpelling"),
    },
    { name: "toggle-spelling", description: "Underline misspelt words, or stop", run: toggleSpelling },
  ]),
  settings: {
    spell: {
      description: "Underline misspelt words in prose and comments",
      default: false,
      languageDefaults: { "git-commit": true },
      libraryDefault: false,
    },
  },
  view(view) {
    const { document } = view;
    const { host, tasks } = document.workspace;
    const state = document.service(SpellingState);
    let underlines: Underlines | undefined;
    let isAskedFor = false;
    const load = async () => {
      underlines = new (await import("./underlines.ts")).Underlines(view);
    };
    return {
      marks(visible) {
        if (!state.isOn) return undefined;
        // The frame that asks may be the first one, so even the code is loaded after it.
        if (!isAskedFor) host.soon(() => void tasks.background(load()));
        isAskedFor = true;
        return underlines?.marks(visible);
      },
    };
  },
};

import type { Document } from "../../editor/document.ts";
import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import { reloadSettings } from "../../editor/settings-file.ts";

async function applyIfSettings({ workspace, file }: Document, settingsFile: string): Promise<void> {
  if (file?.realPath !== (await workspace.files.fs.realpath(settingsFile).catch(() => ""))) return;
  workspace.say("Saved, and the settings are applied");
  await reloadSettings(workspace);
}

export const settings: Extension<Core> = {
  name: "settings",
  commands: inTopic("window", [
    {
      name: "theme",
      description: "Choose a colour theme",
      run: lazily(() => import("./choose-theme.ts"), "chooseTheme"),
    },
  ]),
  document(document) {
    const { options, host } = document.workspace;
    const { settingsFile } = options;
    return settingsFile && host.files ? { saved: () => applyIfSettings(document, settingsFile) } : undefined;
  },
};

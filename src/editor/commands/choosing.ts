/** The commands that are little more than a list to pick from. */

import { LANGUAGES } from "../../highlight/languages.ts";
import { formatKeys } from "../../input/key-names.ts";
import { pick } from "../layers/picker.ts";
import type { Run } from "./command.ts";
import { COMMANDS, runCommand } from "./index.ts";

export const chooseCommand: Run = async (workspace, { previous }) => {
  const items = COMMANDS.map(({ name, description }) => ({
    label: name,
    detail: description,
    hint: workspace.keymap
      .keysFor(name)
      .slice(0, 2)
      .map((keys) => formatKeys(keys))
      .join(", "),
    value: name,
  }));
  const name = await pick(workspace, { label: "Command: ", items });
  if (name) runCommand(workspace, name, { extend: false, previous });
};

export const chooseBuffer: Run = async (workspace) => {
  const items = workspace.documents.map((document) => ({
    label: document.name,
    hint: document.modified ? "[+]" : "",
    value: document,
  }));
  const document = await pick(workspace, { label: "Buffer: ", items, current: workspace.document });
  if (document) workspace.panes.active.show(document);
};

export const chooseLanguage: Run = async (workspace) => {
  const { document } = workspace;
  const items = LANGUAGES.map((language) => ({ label: language.id, detail: language.name, value: language }));
  const language = await pick(workspace, { label: "Language: ", items, current: document.language });
  if (language) document.language = language;
};

export const chooseTheme: Run = async (workspace) => {
  const { preferences } = workspace;
  const current = workspace.palette.theme.name;
  const items = preferences.themes.map(({ name }) => ({ label: name, value: name }));
  const preview = (name: string) => preferences.chooseTheme(name);
  const name = await pick(workspace, { label: "Theme: ", items, current, preview });
  preview(name ?? current);
  if (name) workspace.say(`To keep it, put theme = "${name}" in config.toml`);
};

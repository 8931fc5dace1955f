import type { Run } from "../../editor/feature.ts";
import { pick } from "../../ui/picker.ts";

export const chooseTheme: Run = async (workspace) => {
  const { preferences } = workspace;
  const current = workspace.palette.theme.name;
  const items = preferences.themes.map(({ name }) => ({ label: name, value: name }));
  const preview = (name: string) => preferences.chooseTheme(name);
  const name = await pick(workspace, { label: "Theme: ", items, current, preview });
  preview(name ?? current);
  if (name) workspace.say(`To keep it, put theme = "${name}" in config.toml`);
};

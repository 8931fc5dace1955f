import { runCommand } from "../../editor/commands.ts";
import type { Run } from "../../editor/feature.ts";
import { formatKeys } from "../../input/key-names.ts";
import { pick } from "../../ui/picker.ts";

export const chooseCommand: Run = async (workspace, { previous }) => {
  const items = workspace.registry.commands.map(({ name, description, minimumQuery }) => ({
    label: name,
    detail: description,
    hint: workspace.keymap
      .keysFor(name)
      .slice(0, 2)
      .map((keys) => formatKeys(keys))
      .join(", "),
    minimumQuery,
    value: name,
  }));
  const name = await pick(workspace, { label: "Command: ", items });
  if (name) runCommand(workspace, name, { extend: false, previous });
};

import { arrange } from "../render.ts";
import { Refusal } from "../tasks.ts";
import type { Workspace } from "../workspace.ts";
import { CLIPBOARD } from "./clipboard.ts";
import type { Command, Invocation, Topic } from "./command.ts";
import { EDITING } from "./editing.ts";
import { FILES, FORMAT } from "./files.ts";
import { HISTORY } from "./history.ts";
import { LANGUAGE } from "./language.ts";
import { LINES } from "./lines.ts";
import { MOVING } from "./moving.ts";
import { SEARCHING } from "./searching.ts";
import { SELECTING } from "./selecting.ts";
import { WINDOW } from "./window.ts";

export const TOPICS: readonly Topic[] = [
  FILES,
  MOVING,
  EDITING,
  SELECTING,
  CLIPBOARD,
  LINES,
  SEARCHING,
  HISTORY,
  LANGUAGE,
  WINDOW,
  FORMAT,
];

export const COMMANDS: readonly Command[] = TOPICS.flatMap(({ commands }) => commands);

export function runCommand(workspace: Workspace, name: string, invocation: Invocation): void {
  workspace.previousCommand = name;
  workspace.tasks.run(() => {
    const command = (workspace.options.commands ?? COMMANDS).find((each) => each.name === name);
    if (!command) throw new Refusal(`There is no command "${name}"`);
    if (
      workspace.panes.active.panel &&
      !TOPICS.some(({ anywhere, commands }) => anywhere && commands.includes(command))
    ) {
      throw new Refusal(`This pane shows no buffer; ${workspace.keyFor("other-pane")} goes to another`);
    }
    workspace.log.write("debug", "command", () => name);
    arrange(workspace);
    return command.run(workspace, invocation);
  });
}

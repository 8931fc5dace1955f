/** These are the names with which a built-in feature declares itself. */

import type { Document } from "./document.ts";
import type { Command, Invocation } from "./extension.ts";
import type { TopicName } from "./settings/catalog.ts";
import type { View } from "./view.ts";
import type { Workspace } from "./workspace.ts";

export type { Extension } from "./extension.ts";

/** The hooks of a built-in feature are given the core's own objects. */
export interface Core {
  readonly command: Workspace;
  readonly document: Document;
  readonly view: View;
}

export type Run = (workspace: Workspace, invocation: Invocation) => void | Promise<void>;

/** Makes a command whose code is loaded when it is first run. Like any other, it waits for text that is not counted yet. */
export function lazily<Name extends string>(load: () => Promise<Record<Name, Run>>, name: Name): Run {
  return async (workspace, invocation) => {
    const run = (await load())[name];
    return workspace.document.whenCounted(() => run(workspace, invocation));
  };
}

/** Makes a command that acts as its counterpart in nano does, while that keymap is in force. */
export function orAsNano(usual: Run, asNano: Run): Run {
  return (workspace, invocation) =>
    (workspace.document.settings.keymap === "nano" ? asNano : usual)(workspace, invocation);
}

export function inTopic(topic: TopicName, commands: readonly Command<Core>[]): Command<Core>[] {
  return commands.map((command) => ({ ...command, topic }));
}

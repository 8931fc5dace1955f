import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import type { ByteStream, ShellJob } from "../../files/streams.ts";
import { PromptHistory, prompt } from "../../ui/prompt.ts";

/** A filter takes this many bytes, and any command may print as many. */
export const MAX_BYTES = 256 << 20;

/** Each kind of command has its own entries, since one that is recalled for the other could empty a text. */
class Recall {
  readonly filters = new PromptHistory();
  readonly runs = new PromptHistory();
}

export interface ShellCommand {
  readonly line: string;
  start(input?: ByteStream): ShellJob;
}

/** Asks for a command line, and resolves to undefined if the user gives none. */
export async function askCommand(
  workspace: Workspace,
  label: string,
  kind: keyof Recall,
): Promise<ShellCommand | undefined> {
  const shell = await workspace.host.shell?.();
  if (!shell) throw new Refusal("There is no shell here");
  const line = await prompt(workspace, { label, recall: workspace.service(Recall)[kind] });
  if (!line?.trim()) return undefined;
  if (line.includes("\0")) throw new Refusal("A command cannot hold a NUL character");
  await workspace.letSavesEnd();
  const start = (input?: ByteStream) => {
    try {
      return shell.start(line, input);
    } catch (error) {
      throw new Refusal(`Cannot start the shell: ${describeError(error)}`);
    }
  };
  return { line, start };
}

import type { Workspace } from "../editor/workspace.ts";
import type { FileSystem } from "../files/file-system.ts";
import type { Field } from "./field.ts";
import { type PromptOptions, prompt } from "./prompt.ts";

const MAX_LISTED = 40;

const withSlashes = (fs: FileSystem | undefined, name: string): string => fs?.normalize?.(name) ?? name;

const expandHome = (fs: FileSystem | undefined, name: string): string =>
  fs ? withSlashes(fs, name).replace(/^~(?=\/|$)/, () => fs.home) : name;

export async function isFolder(fs: FileSystem, path: string): Promise<boolean> {
  return (await fs.stat(path).catch(() => undefined))?.kind === "directory";
}

function commonStart([first = "", ...others]: readonly string[]): string {
  const characters = Array.from(first);
  while (!others.every((other) => other.startsWith(characters.join("")))) characters.pop();
  return characters.join("");
}

async function complete(workspace: Workspace, field: Field): Promise<void> {
  const { tasks } = workspace;
  const typed = field.value === "~" ? "~/" : withSlashes(workspace.host.files, field.value);
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const start = typed.slice(folder.length);
  const { fs } = await workspace.filesFor(folder);
  const path = fs.resolve(expandHome(fs, folder));
  const entries = await tasks.stoppable(fs.readdir(path).catch(() => []));
  const names = entries
    .map(({ name }) => name)
    .filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
    .sort();
  const [only] = names;
  if (only === undefined) workspace.say("No name starts so");
  else if (names.length === 1)
    field.value = folder + only + ((await tasks.stoppable(isFolder(fs, fs.resolve(path, only)))) ? "/" : "");
  else {
    field.value = folder + commonStart(names);
    workspace.say(names.slice(0, MAX_LISTED).join("  ") + (names.length > MAX_LISTED ? "  …" : ""));
  }
}

/** Asks for a path. Tab completes it, and `~` is expanded. */
export async function askPath(
  workspace: Workspace,
  label: string,
  value?: string,
  more: Pick<PromptOptions, "note" | "intercept" | "usesAltKey"> = {},
): Promise<string | undefined> {
  const entry = await prompt(workspace, {
    ...more,
    label,
    value,
    intercept(event, command, field, accept) {
      if (more.intercept?.(event, command, field, accept)) return true;
      if (event.type !== "key" || event.key !== "tab") return false;
      workspace.tasks.run(() => complete(workspace, field));
      return true;
    },
  });
  return entry && expandHome(workspace.host.files, entry);
}

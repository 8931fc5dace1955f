/** Loads the user's plug-ins from the folder beside `config.toml`. */

import { adaptPlugin, withinTimeLimit } from "../app/plugin.ts";
import type { Plugin } from "../app/plugin-context.ts";
import type { Core, Extension } from "../editor/feature.ts";
import type { Workspace } from "../editor/workspace.ts";
import { describeError } from "../files/errors.ts";
import type { FileEnvironment } from "../files/file-system.ts";
import type { Launcher } from "./launcher.ts";
import { isWindows } from "./platform.ts";

type Importer = Launcher["import"];

export interface PluginFolder {
  readonly path: string;
  readonly importer: Importer;
}

const OTHERS_MAY_WRITE = 0o002;

/** Node.js cannot read an ACL of Windows. By default, those of these folders keep other users out. */
async function isInProfile({ fs }: FileEnvironment, path: string): Promise<boolean> {
  const folders = [fs.home, process.env.APPDATA ?? fs.home].map((folder) =>
    fs.realpath(folder).catch(() => folder),
  );
  const real = await fs.realpath(path);
  return (await Promise.all(folders)).some((folder) => real.startsWith(`${folder}/`));
}

/** Under sudo, or with settings in a shared folder, another user could otherwise have their code run. */
async function requireOwn(env: FileEnvironment, path: string, subject: string): Promise<void> {
  if (isWindows) {
    if (!(await isInProfile(env, path))) throw new Error(`${subject} lies outside your user folder`);
    return;
  }
  const { uid, mode } = await env.fs.stat(path);
  if (uid !== 0 && uid !== process.getuid?.()) throw new Error(`${subject} belongs to another user`);
  if (mode & OTHERS_MAY_WRITE) throw new Error(`any user may write to ${subject}`);
}

async function load(env: FileEnvironment, { path, importer }: PluginFolder, name: string) {
  const file = await env.fs.realpath(env.fs.resolve(path, name));
  await requireOwn(env, path, "its folder");
  await requireOwn(env, file, "it");
  const url = process.getBuiltinModule("node:url").pathToFileURL(file).href;
  const { default: plugin } = await withinTimeLimit(env.scheduler, importer(url));
  if (plugin === undefined) throw new Error("it has no default export");
  return { names: [url, file], extension: adaptPlugin(plugin as Plugin) };
}

/** Hands each plug-in to `add`, in the order of their names. Resolves to a message for each that has failed. */
export async function loadPlugins(
  env: FileEnvironment,
  folder: PluginFolder,
  add: (extension: Extension<Core>, names: readonly string[]) => void,
): Promise<string[]> {
  const problems: string[] = [];
  const entries = await env.fs.readdir(folder.path).catch((error) => {
    problems.push(`Cannot list the plug-ins in ${folder.path}: ${describeError(error)}`);
    return [];
  });
  for (const name of entries.map((entry) => entry.name).sort()) {
    if (!name.endsWith(".mjs") || name.startsWith(".")) continue;
    try {
      const { extension, names } = await load(env, folder, name);
      add(extension, names);
    } catch (error) {
      problems.push(`The plug-in ${name} is switched off: ${describeError(error)}`);
    }
  }
  return problems;
}

/** What a plug-in prints would otherwise land in the middle of the screen, or in the text for standard output. */
function redirectConsole(onPrint: (text: string) => void): void {
  const { Console } = process.getBuiltinModule("node:console");
  const { Writable } = process.getBuiltinModule("node:stream");
  const lines = new Writable({
    write(chunk: Buffer, _encoding, done) {
      onPrint(chunk.toString().trim().replace(/\s+/g, " "));
      done();
    },
  });
  // The console is changed in place, since `node:console` gives the same object.
  Object.assign(console, new Console(lines));
  process.getBuiltinModule("node:module").syncBuiltinESMExports();
  // The runtime's own listener writes to standard error, as when a plug-in uses something deprecated.
  process.removeAllListeners("warning").on("warning", (warning) => console.warn(String(warning)));
}

/** Gives a folder whose first import sends all that is printed or left uncaught to the two listeners. */
export function guarded(
  folder: PluginFolder,
  onPrint: (text: string) => void,
  onUncaught: (error: unknown) => void,
): PluginFolder {
  let isGuarded = false;
  const importer: Importer = (url) => {
    if (!isGuarded) {
      process.on("uncaughtException", onUncaught).on("unhandledRejection", onUncaught);
      redirectConsole(onPrint);
    }
    isGuarded = true;
    return folder.importer(url);
  };
  return { ...folder, importer };
}

export function describeUncaught(error: unknown): string {
  const { message = error } = Object(error) as Partial<Error>;
  return `An uncaught error, perhaps of a plug-in: ${String(message)}`;
}

/**
 * An error from a plug-in's own timer or promise reaches no guard, so it is traced to its file by its stack.
 * One that Node.js raises for it, as for a missing file, has no such trace, and must not end the editor either.
 */
export async function addPlugins(workspace: Workspace, folder: PluginFolder): Promise<void> {
  // A stack names a module by its URL under Node.js, and by its path under Bun.
  const byName = new Map<string, Extension<Core>>();
  const onUncaught = (error: unknown) => {
    const { stack } = Object(error) as Partial<Error>;
    const [, extension] = [...byName].find(([name]) => String(stack).includes(`${name}:`)) ?? [];
    if (extension) workspace.report(error, extension);
    else workspace.warn(describeUncaught(error));
  };
  let last = "";
  const onPrint = (text: string) => {
    const isShown = text === last && workspace.messages.shown.length > 0;
    // A message asks for a frame, in which a view's hook may print the same again.
    if (!isShown && !workspace.ending) workspace.say(text);
    last = text;
  };
  const source = guarded(folder, onPrint, onUncaught);
  const problems = await loadPlugins(workspace.files, source, (extension, names) => {
    workspace.addExtension(extension);
    for (const name of names) byName.set(name, extension);
  });
  for (const problem of problems) workspace.warn(problem);
}

/** Chooses among a language's servers by what is installed. It runs none of them, since the user has not been asked. */

import type { Document } from "../../editor/document.ts";
import type { FileEnvironment } from "../../files/load.ts";
import { readSmallFile } from "../../files/small-file.ts";
import { type CommandLine, commandsFor } from "./server-table.ts";

/** From this version on `tsc` is a server, and lacks the `tsserver` that typescript-language-server drives. */
const FIRST_NATIVE_TYPESCRIPT = 7;

/** Reads the major version of the package that `tsc` links into. A version manager's stand-in gives none. */
async function typescriptVersion(files: FileEnvironment, tsc: string): Promise<number | undefined> {
  const { fs } = files;
  try {
    const folder = fs.dirname(fs.dirname(await fs.realpath(tsc)));
    const { name, version } = JSON.parse(
      (await readSmallFile(files, fs.resolve(folder, "package.json"))) ?? "",
    );
    return name === "typescript" ? Number.parseInt(version, 10) : undefined;
  } catch {
    return undefined;
  }
}

/** Looks where typescript-language-server does, which is in the project and the folders above it. */
async function hasOwnTsserver({ fs }: FileEnvironment, root: string): Promise<boolean> {
  for (let at = root; ; at = fs.dirname(at)) {
    if (await fs.stat(fs.resolve(at, "node_modules/typescript/lib/tsserver.js")).catch(() => false))
      return true;
    if (at === fs.dirname(at)) return false;
  }
}

/** Gives the command to run in the project `root`, or nothing if none is installed. */
export async function installedCommand(document: Document, root: string): Promise<CommandLine | undefined> {
  const { files, host } = document.workspace;
  const find = ([name = ""]: CommandLine) => host.programs?.find(name);
  const installed = commandsFor(document).filter(find);
  const tsc = document.settings.server ? undefined : installed.find(([name]) => name === "tsc");
  const version = tsc && (await typescriptVersion(files, find(tsc) ?? ""));
  if (version === undefined) return installed[0];
  if (version < FIRST_NATIVE_TYPESCRIPT) return installed.find((command) => command !== tsc);
  return (await hasOwnTsserver(files, root)) ? installed[0] : tsc;
}

import fs from "node:fs";
import { exactVariable } from "./invocation.ts";
import { resolvePath, systemPath } from "./names.ts";
import { path } from "./path.ts";
import { isWindows } from "./platform.ts";
import { windowsCandidates } from "./windows-programs.ts";

function isProgram(file: string): boolean {
  try {
    fs.accessSync(systemPath(file), fs.constants.X_OK);
    return fs.statSync(systemPath(file)).isFile();
  } catch {
    return false;
  }
}

/** A relative entry of `PATH` is passed over: it would let the folder being edited supply the program. */
export function findProgram(name: string, env: NodeJS.ProcessEnv): string | undefined {
  if (isWindows) return windowsCandidates(name, env).find(isProgram);
  const folders = (exactVariable("PATH", env) ?? "")
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder));
  const candidates = path.isAbsolute(name)
    ? [name]
    : name.includes("/")
      ? []
      : folders.map((folder) => resolvePath(folder, name));
  return candidates.find(isProgram);
}

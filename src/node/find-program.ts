import fs from "node:fs";
import path from "node:path";

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** A relative entry of `PATH` is passed over: it would let the folder being edited supply the program. */
export function findProgram(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const folders = (env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const candidates = path.isAbsolute(name)
    ? [name]
    : name.includes("/")
      ? []
      : folders.map((folder) => path.join(folder, name));
  return candidates.find(isProgram);
}

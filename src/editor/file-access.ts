import type { FileEnvironment } from "../files/file-system.ts";
import type { SaveOptions } from "../files/save.ts";
import type { Draft } from "./draft.ts";
import type { Written } from "./source.ts";

/** A source of local files reads and saves their bytes through this, so it works the same with other rights. */
export interface FileAccess {
  readonly files: FileEnvironment;
  save(path: string, draft: Draft, convert?: SaveOptions["convert"]): Promise<Written>;
}

/** Gives the access that has the user's own rights. */
export function userAccess(files: FileEnvironment): FileAccess {
  return {
    files,
    async save(path, { text, format, recoveryFolder, onProgress }, convert) {
      const { saveFile } = await import("../files/save.ts");
      return saveFile(files, path, text, format, { recoveryFolder, onProgress, convert });
    },
  };
}

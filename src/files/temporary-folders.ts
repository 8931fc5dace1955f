import { isWindowsPath } from "../text/path-form.ts";

/** These are in use whatever `TMPDIR` says, since `sudo` and others start the editor without that variable. */
const USUAL_FOLDERS = /^(?:\/private)?(?:\/tmp|\/var\/tmp|\/usr\/tmp|\/var\/folders\/[^/]+\/[^/]+\/T)\//;
/** `TEMP` may name the first of these by the short names of its folders. */
const WINDOWS_FOLDERS = /^.*?\/(?:AppData\/Local|Windows)\/Temp\//i;

/** What follows a temporary folder in an absolute path, once for each such folder that holds it. */
export function namesInTemporaryFolders(path: string, temporaryFolder: string): string[] {
  const isWindows = isWindowsPath(path);
  const folded = (name: string) => (isWindows ? name.toLowerCase() : name);
  const usual = (isWindows ? WINDOWS_FOLDERS : USUAL_FOLDERS).exec(path)?.[0];
  const folders = [usual, `${temporaryFolder}/`.replace(isWindows ? /\/+$/ : /\/+/g, "/")];
  return folders.flatMap((folder) =>
    folder && folded(path).startsWith(folded(folder)) ? [path.slice(folder.length)] : [],
  );
}

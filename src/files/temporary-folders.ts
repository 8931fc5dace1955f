/** These are in use whatever `TMPDIR` says, since `sudo` and others start the editor without that variable. */
const USUAL_FOLDERS = /^(?:\/private)?(?:\/tmp|\/var\/tmp|\/usr\/tmp|\/var\/folders\/[^/]+\/[^/]+\/T)\//;

/** What follows a temporary folder in an absolute path, once for each such folder that holds it. */
export function namesInTemporaryFolders(path: string, temporaryFolder: string): string[] {
  const folders = [USUAL_FOLDERS.exec(path)?.[0], `${temporaryFolder}/`.replace(/\/+/g, "/")];
  return folders.flatMap((folder) => (folder && path.startsWith(folder) ? [path.slice(folder.length)] : []));
}

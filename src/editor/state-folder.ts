/** Several features keep something in the state folder. They all ask here whether they may. */

import { Folder, type StoreOptions } from "../files/store/folder.ts";
import { isPrivatePath } from "../files/store/private-paths.ts";
import { detectLanguage } from "../highlight/detection.ts";
import type { Document } from "./document.ts";
import type { Preferences } from "./settings/preferences.ts";
import type { Workspace } from "./workspace.ts";

export function storeOptionsOf(workspace: Workspace): StoreOptions | undefined {
  const { stateFolder: folder } = workspace.options;
  if (!folder || !workspace.host.files) return undefined;
  return { ...workspace.files, folder, notify: (message) => workspace.warn(message) };
}

/** Gives nothing if this editor keeps no history. Under `readOnly` the folder may only be read. */
export function storeFolderOf(workspace: Workspace): Folder | undefined {
  const options = storeOptionsOf(workspace);
  return options && new Folder(options);
}

/**
 * Makes the test for a file that need not be open, by its path or by the URL of a remote one. A language's settings
 * can have patterns of their own.
 */
export function privacyOf(preferences: Preferences, temporaryFolder: string): (path: string) => boolean {
  return (name) => {
    const path = name.replace(/^\w+:\/\/[^/]*/, "");
    return isPrivatePath(
      path,
      preferences.forLanguage(preferences.languageOf(path) ?? detectLanguage(path, "").id).private_paths,
      temporaryFolder,
    );
  };
}

export const privacyIn = ({ preferences, files }: Workspace): ((path: string) => boolean) =>
  privacyOf(preferences, files.fs.temporaryFolder);

/** Tells whether the document must stay out of the state folder while it has the name `file`. */
export function isPrivate(document: Document, file = document.file): boolean {
  const { settings, workspace, disk } = document;
  const temporaryFolder = workspace.host.files?.temporaryFolder;
  return (
    disk.isSecret ||
    document.overrides.isPrivate === true ||
    [file?.path, file?.realPath, ...(file?.remote?.paths ?? [])].some(
      (path) => path && isPrivatePath(path, settings.private_paths, temporaryFolder),
    )
  );
}

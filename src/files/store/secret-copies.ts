/**
 * The names under which tools hand decrypted text to an editor. Each is as narrow as the tool's own naming, since
 * an ordinary file in a temporary folder keeps its history, and no setting overrules these.
 */

import { namesInTemporaryFolders } from "../temporary-folders.ts";

/** These match the end of a path. */
const ANYWHERE: Readonly<Record<string, RegExp>> = {
  "ansible-vault": /\/ansible-local-\d\w*\/[^/]+$/,
  pass: /\/pass(?:age)?\.\w{13}\/[^/]+$/,
  gopass: /\/gopass-[\w-]*\d\/secret[^/]*$/,
  lpass: /\/lpass\.\w{6,}(?:\/lpass\.\w+)?$/,
  rbw: /\/\.tmp\w{6}\/rbw$/,
  agenix: /\/tmp\.\w{6,}\/[^/]+\.age$/,
  chezmoi: /\/chezmoi-encrypted\d+\//,
  "hiera-eyaml": /\/eyaml_edit\d{8}-[^/]+$/,
  // The copy has lost the folders that would tell whether its file is private, and git deletes it anyway.
  "git difftool": /\/git-blob-\w{6}\/[^/]+$/,
  "kubectl, oc and kops": /\/(?:kubectl[^/]*|oc|kops)-edit-[a-z\d]{5,10}\.?(?:yaml|json)$/,
};

/** These match all that follows the temporary folder. Go's random names are numbers below 2^32. */
const IN_TEMPORARY_FOLDER: Readonly<Record<string, RegExp>> = {
  "sops and helm-secrets": /^\d{6,10}\/[^/]+$/,
  "other programs with kubectl's code": /^[^/]+-edit-\d{6,10}\.?(?:yaml|json)$/,
  rails: /^\d{8}-\d+-[a-z\d]+-[^/]+$/,
  "earlier versions of rails": /^\d+\.[^/]+\.yml$/,
};

/** `path` and `temporaryFolder` are absolute. */
export function isSecretCopy(path: string, temporaryFolder: string): boolean {
  const names = namesInTemporaryFolders(path, temporaryFolder);
  return (
    Object.values(ANYWHERE).some((pattern) => pattern.test(path)) ||
    Object.values(IN_TEMPORARY_FOLDER).some((pattern) => names.some((name) => pattern.test(name)))
  );
}

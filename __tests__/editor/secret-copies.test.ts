import { existsSync, linkSync, readdirSync, readFileSync } from "node:fs";
import { DEFAULT_PRIVATE_PATHS, isPrivatePath } from "../../src/files/store/private-paths.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { folderWith, play } from "../support/editing.ts";

/** Saves in place, and leaves an edit unsaved. Gives the files that were ever made in the state folder. */
async function storedFor(name, settings = {}) {
  const at = folderWith({ [`scratch/${name}`]: "secret\n" });
  const [file, stateFolder] = [at(`scratch/${name}`), at("state")];
  linkSync(file, at("link"));
  const host = createNodeHost();
  const made = [];
  const open = (path, mode, permissions) => {
    if (mode === "create" && path.startsWith(stateFolder)) made.push(path);
    return host.files.open(path, mode, permissions);
  };
  const files = { ...host.files, open, temporaryFolder: at("scratch") };
  await play({ host: { ...host, files }, files: [file], stateFolder, settings }, "X ctrl-s Y");
  expect(readFileSync(at("link"), "utf8")).toBe("Xsecret\n");
  return [...made, ...(existsSync(stateFolder) ? readdirSync(stateFolder) : [])];
}

test.each([
  ["ansible-vault", ".ansible/tmp/ansible-local-4711k3j_x9a1/tmpq8w_e7r6.yml"],
  ["sops", "2882400001/values.yaml"],
  ["pass", "pass.Ab3dEf9hIj1Kl/Mn0pQr-web-mail.txt"],
  ["gopass", "gopass-edit2882400001/secret"],
  ["lpass", "lpass.Ab3dEf9hIj1Kl/lpass.Mn0pQr"],
  ["rbw", ".tmpAb3dEf/rbw"],
  ["agenix", "tmp.Ab3dEf9hIj/token.age"],
  ["chezmoi", "chezmoi-encrypted2882400001/.config/token"],
  ["hiera-eyaml", "eyaml_edit20260102-4711-1x9k3j.yaml"],
  ["git difftool", "git-blob-Ab3dEf/credentials"],
  ["kubectl", "kubectl-edit-2882400001.yaml"],
  ["an earlier kubectl", "kubectl-edit-x9k3j.json"],
  ["talosctl", "MachineConfigs-v1alpha1-edit-2882400001.yaml"],
  ["rails", "20260102-4711-1x9k3j-credentials.yml"],
  ["an earlier rails", "4711.production.yml"],
])("the copy that %s makes stays out of the store, whatever the settings", async (_, name) => {
  expect(await storedFor(name, { private_paths: [] })).toEqual([]);
});

test.each([
  "secrets.yaml.dec",
  "/etc/shadow.edit",
  "/etc/ptmp",
  ".git/git-crypt/keys/default",
  ".rbw.kiro-x9k3j1a2.old",
])("%s is private by default", (name) =>
  expect(isPrivatePath(name.startsWith("/") ? name : `/app/${name}`, DEFAULT_PRIVATE_PATHS)).toBe(true),
);

test.each([
  "notes.txt",
  "2026/notes.txt",
  "tmp.Ab3dEf9hIj/notes.txt",
  "my-edit-notes.yaml",
  "work/20260102/notes.txt",
])("%s in the temporary folder keeps its history and its recovery copy", async (name) => {
  expect(await storedFor(name)).toEqual(expect.arrayContaining(["history", expect.stringMatching(/\.old$/)]));
});

test.each(["/tmp", "/private/var/folders/k3/j9x1/T"])(
  "%s is a temporary folder whatever TMPDIR says",
  (folder) => {
    expect(isPrivatePath(`${folder}/2882400001/values.yaml`, [], "/scratch")).toBe(true);
  },
);

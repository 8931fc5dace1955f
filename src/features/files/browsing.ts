import { Document } from "../../editor/document.ts";
import { IsFolder, visit } from "../../editor/opening.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import type { FileSystem } from "../../files/file-system.ts";
import { shortName } from "../../files/paths.ts";
import { Rope } from "../../text/rope.ts";
import { askPath, isFolder } from "../../ui/path-prompt.ts";
import type { Item } from "../../ui/picker.ts";

const picker = () => import("../../ui/picker.ts");

export async function open(workspace: Workspace): Promise<void> {
  const name = await askPath(workspace, "Open: ");
  if (name === "") workspace.panes.active.show(workspace.add(new Document(workspace, Rope.of(""))));
  else if (name !== undefined) {
    await visit(workspace, name).catch((error) => {
      if (error instanceof IsFolder) return workspace.sourceFor(name).browse?.(name);
      throw error;
    });
  }
}

type Choice = { readonly path: string; readonly isFolder: boolean } | "toggle-hidden";

async function listFolder(fs: FileSystem, folder: string, showHidden: boolean): Promise<Item<Choice>[]> {
  const entries = await fs.readdir(folder).catch((error) => {
    throw new Refusal(`Cannot list ${shortName(fs, folder)}: ${describeError(error)}`);
  });
  const shown = entries.filter(({ name }) => showHidden || !name.startsWith("."));
  const items = await Promise.all(
    shown.map(async ({ name, kind }) => {
      const path = fs.resolve(folder, name);
      const value = {
        path,
        isFolder: kind === "directory" || (kind === "symlink" && (await isFolder(fs, path))),
      };
      return {
        label: value.isFolder ? `${name}/` : name,
        value,
        order: (value.isFolder ? "0" : "1") + name.toLowerCase(),
      };
    }),
  );
  items.sort((a, b) => (a.order < b.order ? -1 : 1));
  const parent = fs.dirname(folder);
  return parent === folder ? items : [...items, { label: "../", value: { path: parent, isFolder: true } }];
}

export async function browse(workspace: Workspace, start: string, fs: FileSystem): Promise<void> {
  const { pick } = await picker();
  let folder = fs.resolve(start);
  let showHidden = false;
  let items = await workspace.tasks.stoppable(listFolder(fs, folder, showHidden));
  for (;;) {
    const parent = { path: fs.dirname(folder), isFolder: true };
    const choice: Choice | undefined = await pick<Choice>(workspace, {
      label: `${shortName(fs, folder).replace(/\/$/, "")}/ `,
      items,
      hint: `Backspace up  Tab ${showHidden ? "hide" : "show"} dot files`,
      intercept(event, query) {
        if (event.type !== "key") return undefined;
        if (event.key === "tab") return "toggle-hidden";
        return event.key === "backspace" && query === "" ? parent : undefined;
      },
    });
    if (!choice) return;
    try {
      if (choice === "toggle-hidden") showHidden = !showHidden;
      else if (!choice.isFolder) return void (await visit(workspace, shortName(fs, choice.path)));
      const next: string = choice === "toggle-hidden" ? folder : choice.path;
      items = await workspace.tasks.stoppable(listFolder(fs, next, showHidden));
      folder = next;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      workspace.warn(error.message);
    }
  }
}

export async function findFile(workspace: Workspace): Promise<void> {
  const { files } = workspace;
  const [{ pick }, { MAX_FILES, walkTree }] = await Promise.all([
    picker(),
    import("../../files/tree-walk.ts"),
  ]);
  const name = await pick<string>(workspace, {
    label: "Find file: ",
    items: [],
    async fill(add, isOpen) {
      let count = 0;
      for await (const names of walkTree(files, files.fs.resolve("."))) {
        if (!isOpen()) return;
        add(names.map((label) => ({ label, value: label })));
        count += names.length;
        if (count >= MAX_FILES) return workspace.warn(`Only the nearest ${count} files are listed`);
      }
    },
  });
  if (name) await visit(workspace, name);
}

/**
 * The tree is a bar beside the panes, and has the focus for as long as its layer is open. A key that it has no use
 * for ends that, and acts on the text.
 *
 * Rejected: a pane with a panel. Each command that opens a file or walks the panes would have to avoid it.
 */

import type { Bar, BarPlace } from "../../editor/bar.ts";
import { runCommand } from "../../editor/commands.ts";
import type { Layer } from "../../editor/layer.ts";
import { visit } from "../../editor/opening.ts";
import { Refusal, type Task } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { shortName } from "../../files/paths.ts";
import type { InputEvent } from "../../input/events.ts";
import { contains } from "../../screen/frame.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { type Button, valueAt } from "../../ui/buttons.ts";
import { isAccept, letterOf, rowsMoved } from "../../ui/keys.ts";
import { createEntry } from "./creating.ts";
import { deleteEntry } from "./deleting.ts";
import { Outline, type Row } from "./outline.ts";
import { renameEntry } from "./renaming.ts";
import { TreeBar } from "./tree-bar.ts";

/** Each is a key's name in the bar, its name in an event, and what it does. */
const KEYS = [
  ["Esc", "escape", "Text"],
  ["n", "n", "New"],
  ["r", "r", "Rename"],
  ["d", "d", "Delete"],
  ["u", "u", "Restore"],
  ["Tab", "tab", "Dot files"],
  ["Backspace", "backspace", "Up"],
] as const;

const BUTTONS = KEYS.flatMap(([name, value, label], index): Button<string>[] => [
  { labels: [index === 0 ? " " : "  "] },
  { labels: [[name, "key"], ` ${label}`], value },
]);

export class Tree {
  readonly #outline: Outline;
  readonly #bar: TreeBar;
  #isShown = false;
  /** These folders open again when the tree is next shown. */
  #wereOpen: readonly string[] = [];
  #removeLayer: Cancel | undefined;

  constructor(readonly workspace: Workspace) {
    this.#outline = new Outline(workspace);
    this.#bar = new TreeBar(workspace, this.#outline, (row) => {
      this.#focus();
      if (row && row.depth > 0) workspace.tasks.run(() => this.#open(row));
    });
    workspace.onClose.add(() => this.#hide());
  }

  bar(place: BarPlace): Bar | undefined {
    if (place === "left") return this.#isShown ? this.#bar : undefined;
    return place === "idle" && this.#bar.hasFocus ? this.#keyBar : undefined;
  }

  toggle(): Promise<void> | void {
    return this.#isShown ? this.#hide() : this.enter();
  }

  /** Shows the tree and gives it the focus, on the file that is being edited. */
  async enter(): Promise<void> {
    const { tasks, document } = this.workspace;
    const folders = this.#isShown ? [] : new Set([this.#outline.root, ...this.#wereOpen]);
    this.#isShown = true;
    this.#focus();
    await tasks.stoppable(Promise.all(Array.from(folders, (folder) => this.#outline.open(folder))));
    if (document.file?.path) await this.#reveal(document.file.path);
  }

  readonly #keyBar: Bar = {
    draw: (frame, area) =>
      frame.write(
        area,
        0,
        BUTTONS.flatMap(({ labels }) => labels),
        frame.palette.style("faint"),
      ),
    press: (at, area) => {
      const action = this.#actionFor(valueAt(BUTTONS, at.column - area.column));
      if (action) this.workspace.tasks.run(action);
    },
  };

  readonly #layer: Layer = {
    height: () => 0,
    usesAltKey: () => true,
    draw: (frame) => {
      frame.cursor = this.#bar.cursor;
    },
    handle: (event, command) => this.#handle(event, command),
  };

  #hide(): void {
    this.#leave();
    this.#isShown = false;
    this.#wereOpen = this.#outline.close();
  }

  #focus(): void {
    this.#bar.hasFocus = true;
    this.#removeLayer ??= this.workspace.addLayer(this.#layer);
  }

  #leave(): void {
    this.#bar.hasFocus = false;
    this.#removeLayer?.();
    this.#removeLayer = undefined;
  }

  #handle(event: InputEvent, command: string | undefined): boolean {
    const { workspace } = this;
    const bar = this.#bar;
    if (event.type === "mouse") {
      const isOnText = workspace.panes.all.some(({ area }) => contains(area, event));
      if (event.action === "press" && event.button === "left" && isOnText) this.#leave();
      return false;
    }
    const moved = rowsMoved(event, command, Math.max(1, bar.area.rows - 1));
    const isPlain = event.type === "key" && !event.ctrl && !event.alt;
    const action =
      this.#actionFor(isAccept(event) ? "enter" : isPlain ? (letterOf(event) ?? event.key) : undefined) ??
      this.#actionFor(command);
    if (moved !== 0) bar.choose(bar.index + moved);
    else if (action) workspace.tasks.run(action);
    else if (event.type === "paste" || letterOf(event) !== undefined)
      workspace.say("The tree has the keys; Esc goes back to the text");
    else {
      this.#leave();
      return false;
    }
    return true;
  }

  /** `name` is that of a key without modifiers, or of a command. */
  #actionFor(name: string | undefined): Task | undefined {
    const { workspace } = this;
    const [outline, bar] = [this.#outline, this.#bar];
    const row = bar.chosen;
    const { fs } = workspace.files;
    switch (name) {
      case "escape":
        return () => this.#leave();
      case "enter":
        return () => this.#open(row);
      case "right":
        return () =>
          row.isFolder && !outline.isOpen(row.path)
            ? this.#open(row)
            : bar.choose(bar.index + Number(row.isFolder));
      case "left":
        return () =>
          row.isFolder && row.depth > 0 && outline.isOpen(row.path)
            ? this.#open(row)
            : bar.choosePath(row.isNote ? row.path : fs.dirname(row.path));
      case "line-start":
      case "line-end":
        return () => bar.choose(name === "line-start" ? 0 : Infinity);
      case "tab":
        return () => outline.toggleHidden();
      case "backspace":
        return () => workspace.tasks.stoppable(outline.widen());
      case "n":
        return () => this.#create(row.isFolder || row.isNote ? row.path : fs.dirname(row.path));
      case "r":
        return () => this.#rename(row);
      case "d":
      case "delete":
        return () => this.#delete(row);
      case "u":
        return () => {
          this.#leave();
          runCommand(workspace, "restore-file");
        };
      default:
        return undefined;
    }
  }

  async #open({ path, isFolder, isNote, depth }: Row): Promise<void> {
    const { workspace } = this;
    if (isNote) return;
    if (!isFolder) {
      await visit(workspace, shortName(workspace.files.fs, path));
      this.#leave();
    } else if (depth > 0 && this.#outline.isOpen(path)) this.#outline.close(path);
    else await workspace.tasks.stoppable(this.#outline.open(path));
  }

  async #reveal(path: string): Promise<void> {
    await this.workspace.tasks.stoppable(this.#outline.reveal(path));
    this.#bar.choosePath(path);
  }

  #requireChangeable(row?: Row): void {
    if (this.workspace.options.readOnly) throw new Refusal("This editor is read-only");
    if (row && (row.isNote || row.depth === 0)) throw new Refusal("Choose a file or a folder in the tree");
  }

  async #create(folder: string): Promise<void> {
    this.#requireChangeable();
    const made = await createEntry(this.workspace, folder);
    if (!made) return;
    await this.#reveal(made.path);
    if (!made.isFolder) await this.#open({ ...made, name: "", depth: 1, isLink: false });
  }

  async #rename(row: Row): Promise<void> {
    this.#requireChangeable(row);
    const path = await renameEntry(this.workspace, row.path);
    if (path === undefined) return;
    const wereOpen = await this.#forget(row.path);
    await Promise.all(wereOpen.map((folder) => this.#outline.open(path + folder.slice(row.path.length))));
    await this.#reveal(path);
  }

  async #delete(row: Row): Promise<void> {
    this.#requireChangeable(row);
    // An open layer hides the progress of a long delete. Keys wait for it anyway.
    this.#removeLayer?.();
    this.#removeLayer = undefined;
    if (await deleteEntry(this.workspace, row.path).finally(() => this.#focus()))
      await this.#forget(row.path);
  }

  /** Takes the row of a path that has gone out of the tree, and gives the folders that were open there. */
  async #forget(path: string): Promise<string[]> {
    const wereOpen = this.#outline.close(path);
    await this.#outline.open(this.workspace.files.fs.dirname(path));
    return wereOpen;
  }
}

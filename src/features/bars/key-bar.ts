import type { Bar } from "../../editor/bar.ts";
import { runCommand } from "../../editor/commands.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { formatKeys } from "../../input/key-names.ts";
import type { Area, Frame, Point } from "../../screen/frame.ts";
import { type Strip, stripOf } from "../../screen/strip.ts";
import { type Button, valueAt, widthOf } from "../../ui/buttons.ts";

/** A pane may show text that can be edited, text that can only be read, or a panel. */
const PANE_KINDS = ["panel", "reading", "editing"] as const;
type PaneKind = (typeof PANE_KINDS)[number];

/** A narrow bar drops the last ones, so the way out comes first. */
const MAIN_COMMANDS: readonly (readonly [command: string, label: string, needs: PaneKind])[] = [
  ["quit", "Quit", "panel"],
  ["save", "Save", "editing"],
  ["help", "Help", "panel"],
  ["search", "Search", "reading"],
  ["palette", "Commands", "panel"],
  ["undo", "Undo", "editing"],
  ["open", "Open", "panel"],
  ["cut", "Cut", "editing"],
  ["copy", "Copy", "reading"],
  ["paste", "Paste", "editing"],
];

/** A view's own commands come after this many of the main ones. */
const ALWAYS_FIRST = 3;

export class KeyBar implements Bar {
  #hasStarted = false;
  #built: { readonly inputs: readonly unknown[]; readonly strip: Strip } | undefined;

  constructor(readonly workspace: Workspace) {}

  /** The bar is blank until this is called, so that the first screen need not wait for the keymap. */
  start(): void {
    if (!this.#hasStarted && this.workspace.document.settings.key_bar) this.workspace.requestFrame();
    this.#hasStarted = true;
  }

  draw(frame: Frame, { row, column, columns }: Area): void {
    if (!this.#hasStarted) return;
    const { palette } = frame;
    const inputs = [this.workspace.keymap, palette, columns, this.#paneKind(), this.#ownCommands()];
    if (!this.#built?.inputs.every((input, index) => input === inputs[index])) {
      const labels = this.#buttons(columns).flatMap((button) => button.labels);
      this.#built = { inputs, strip: stripOf(labels, columns, palette, palette.style("faint")) };
    }
    frame.place(row, column, this.#built.strip);
  }

  press(at: Point, area: Area): undefined {
    const command = valueAt(this.#buttons(area.columns), at.column - area.column);
    if (command) runCommand(this.workspace, command);
  }

  #paneKind(): PaneKind {
    const { panes, options } = this.workspace;
    if (panes.active.panel) return "panel";
    return options.readOnly ? "reading" : "editing";
  }

  #ownCommands() {
    const { panel, view } = this.workspace.panes.active;
    return panel ? undefined : view.ask((part) => part.mainCommands?.())[0];
  }

  #buttons(columns: number): Button<string>[] {
    const offered = PANE_KINDS.indexOf(this.#paneKind());
    const buttons: Button<string>[] = [];
    let room = columns;
    const own = (this.#ownCommands() ?? []).map(([command, label]) => [command, label, "panel"] as const);
    for (const [value, label, needs] of MAIN_COMMANDS.toSpliced(ALWAYS_FIRST, 0, ...own)) {
      const [keys] = this.workspace.keymap.keysFor(value);
      if (!keys || PANE_KINDS.indexOf(needs) > offered) continue;
      const gap = { labels: [buttons.length === 0 ? " " : "  "] };
      const button: Button<string> = { labels: [[formatKeys(keys), "key"], ` ${label}`], value };
      room -= widthOf(gap) + widthOf(button);
      if (room < 0) break;
      buttons.push(gap, button);
    }
    return buttons;
  }
}

import type { InputEvent, KeyEvent } from "../input/events.ts";
import { formatKeys, keyName } from "../input/key-names.ts";
import { insertPasted, typeText } from "./commands/editing.ts";
import { runCommand } from "./commands/index.ts";
import { sequenceHint } from "./layers/sequence-hint.ts";
import { Mouse } from "./mouse.ts";
import type { Workspace } from "./workspace.ts";

const LARGEST_WINDOW = 4096;

/** Takes an event to the layer, panel or command that it is for. */
export class Dispatcher {
  readonly #mouse: Mouse;
  #pasted: string[] = [];
  #sequence: KeyEvent[] = [];
  #closeHint: (() => void) | undefined;

  constructor(readonly workspace: Workspace) {
    this.#mouse = new Mouse(workspace);
  }

  /** Whether a prompt or the start of a key sequence waits for the next key. */
  get isMidway(): boolean {
    return this.#sequence.length > 0 || this.workspace.layers.length > 0;
  }

  /** Whether the key runs a command or starts a sequence. */
  isBound(key: KeyEvent): boolean {
    return this.#lookUp([key]).type !== "none";
  }

  handle(event: InputEvent): void {
    const { workspace } = this;
    workspace.tasks.run(() => this.#route(event));
    workspace.requestFrame();
  }

  #route(event: InputEvent): void {
    const { workspace } = this;
    if (event.type === "resize") {
      const fit = (cells: number) => Math.max(0, Math.min(LARGEST_WINDOW, Math.floor(cells) || 0));
      workspace.size = { columns: fit(event.columns), rows: fit(event.rows) };
      for (const { view } of workspace.panes.all) view.wantsReveal = true;
      workspace.surface.refresh();
    } else if (event.type === "focus") {
      if (event.focused) void workspace.tasks.background(checkFiles(workspace));
    } else if (event.type === "paste") {
      this.#pasted.push(event.text);
      if (!event.more) this.#deliver({ type: "paste", text: this.#pasted.splice(0).join("") });
    } else if (event.type === "mouse" || event.action !== "release") this.#deliver(event);
  }

  #deliver(event: InputEvent): void {
    const { workspace } = this;
    if (event.type !== "mouse" || event.action === "press") workspace.messages.clear();
    this.#closeHint?.();
    this.#closeHint = undefined;
    const keys = this.#sequence;
    this.#sequence = [];
    if (event.type === "key") keys.push(event);
    const binding = event.type === "key" ? this.#lookUp(keys) : undefined;
    const command = binding?.type === "action" ? binding.action : undefined;
    const extend = binding?.shifted ?? false;
    const { panel } = workspace.panes.active;

    if (workspace.layers.at(-1)?.handle(event, command) ?? false) return;
    if (event.type === "mouse") this.#mouse.handle(event);
    else if (keys.length <= 1 && panel?.handle(event, command)) return;
    else if (command) {
      runCommand(workspace, command, { extend, previous: workspace.previousCommand });
      return;
    } else if (binding?.type === "prefix") {
      this.#sequence = keys;
      const choices = binding.next.map(({ key, action }) => [formatKeys(key), action] as const);
      this.#closeHint = sequenceHint(workspace, describe(keys), choices);
      return;
    } else if (event.type === "key" && (keys.length > 1 || event.text === undefined)) {
      if (event.key !== "escape") workspace.say(`${describe(keys)} is not mapped`);
    } else if (panel) workspace.say("This pane cannot be edited");
    else if (event.type === "paste") insertPasted(workspace.view, event.text);
    else if (event.type === "key") typeText(workspace.view, event.text ?? "");
    if (event.type !== "mouse" || event.action === "press") workspace.previousCommand = undefined;
  }

  /** A key that is not bound with Shift does what it does without; a motion then selects. */
  #lookUp(keys: readonly KeyEvent[]) {
    const { keymap } = this.workspace;
    const found = keymap.lookup(keys);
    const last = keys.at(-1) as KeyEvent;
    if (found.type !== "none" || !last.shift || last.text !== undefined) return { ...found, shifted: false };
    return { ...keymap.lookup(keys.with(-1, { ...last, shift: false })), shifted: true };
  }
}

function describe(keys: readonly KeyEvent[]): string {
  const names = keys.map(keyName).join(" ");
  try {
    return formatKeys(names);
  } catch {
    // A caller's own events can hold keys that have no name.
    return names;
  }
}

/** Coming back to the terminal is when a change that no watch reported is most likely. */
async function checkFiles(workspace: Workspace): Promise<void> {
  const { followFile } = await import("./disk/following.ts");
  await Promise.all(workspace.panes.all.map(({ view }) => followFile(view.document)));
}

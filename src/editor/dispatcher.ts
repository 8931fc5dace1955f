import type { InputEvent, KeyEvent } from "../input/events.ts";
import { formatKeys, keyName } from "../input/key-names.ts";
import type { Cancel } from "../text/scheduler.ts";
import { runCommand } from "./commands.ts";
import { commandOf, type Intent, intentOf } from "./intent.ts";
import { Mouse } from "./mouse.ts";
import { sequenceHint } from "./sequence-hint.ts";
import { isEscape } from "./type-ahead.ts";
import { insertPasted, typeKey, typingAidOf } from "./typing.ts";
import type { Workspace } from "./workspace.ts";

const MAX_WINDOW_CELLS = 4096;

type State =
  | { readonly kind: "ready" }
  | { readonly kind: "in-sequence"; readonly keys: readonly KeyEvent[]; readonly closeHint: Cancel };

/** Takes an event to the layer, panel or command that it is for. */
export class Dispatcher {
  readonly #mouse: Mouse;
  readonly #pasted: string[] = [];
  #state: State = { kind: "ready" };

  constructor(readonly workspace: Workspace) {
    this.#mouse = new Mouse(workspace);
  }

  /** Tells whether a prompt or the start of a key sequence waits for the next key. */
  get isMidway(): boolean {
    return this.#state.kind === "in-sequence" || this.workspace.layers.length > 0;
  }

  /** Tells whether the key runs a command or starts a sequence. */
  isBound(key: KeyEvent): boolean {
    const { kind } = this.#intentOf([key]);
    return kind === "command" || kind === "prefix";
  }

  handle(event: InputEvent): void {
    const { workspace } = this;
    workspace.tasks.run(() => this.#route(event));
    workspace.requestFrame();
  }

  #route(event: InputEvent): void {
    const { workspace } = this;
    switch (event.type) {
      case "resize": {
        const fit = (cells: number) => Math.max(0, Math.min(MAX_WINDOW_CELLS, Math.floor(cells) || 0));
        workspace.size = { columns: fit(event.columns), rows: fit(event.rows) };
        for (const { view } of workspace.panes.all) view.wantsReveal = true;
        workspace.surface.refresh();
        break;
      }
      case "focus":
        if (event.focused) for (const { view } of workspace.panes.all) view.document.notify("focused");
        break;
      case "paste": {
        this.#pasted.push(event.text);
        if (event.more) break;
        const text = this.#pasted.splice(0).join("");
        this.#deliver({ type: "paste", text }, { kind: "paste", text });
        break;
      }
      case "mouse":
        this.#mouse.aim(event);
        this.#deliver(event, { kind: "mouse", event });
        break;
      case "key": {
        const earlier = this.#state.kind === "in-sequence" ? this.#state.keys : [];
        if (event.action !== "release") this.#deliver(event, this.#intentOf([...earlier, event]));
      }
    }
  }

  #intentOf(keys: readonly KeyEvent[]): Intent {
    return intentOf(this.workspace.keymap, keys);
  }

  #deliver(event: InputEvent, intent: Intent): void {
    const { workspace } = this;
    const state = this.#state;
    const isDeliberate = event.type !== "mouse" || event.action === "press";
    if (isDeliberate) workspace.messages.clear();
    if (isDeliberate) for (const listener of workspace.onInput) listener(event, intent);
    if (state.kind === "in-sequence") state.closeHint();
    this.#state = { kind: "ready" };

    const command = commandOf(intent);
    const layer = workspace.layers.at(-1);
    if (command !== undefined && this.#runsOverPrompt(command, event)) {
      runCommand(workspace, command);
      return;
    }
    const passesLayer = intent.kind === "prefix" && layer?.warning !== undefined;
    if (!passesLayer && layer?.handle(event, command)) return;
    if (isEscape(event) && workspace.progress.isShown) {
      workspace.tasks.interrupt();
      return;
    }
    const isForPanel = intent.kind !== "mouse" && state.kind === "ready";
    if (isForPanel && workspace.panes.active.panel?.handle(event, command)) return;
    if (isDeliberate && intent.kind !== "command" && intent.kind !== "prefix")
      workspace.previousCommand = undefined;
    this.#perform(intent);
    const isDragging = event.type === "mouse" && event.action !== "release";
    if (!isDragging && !this.isMidway && !workspace.tasks.isHolding)
      typingAidOf(workspace.view)?.rested(workspace.view);
  }

  /** A key that types something belongs to the prompt, whatever the keymap makes of it. */
  #runsOverPrompt(command: string, event: InputEvent): boolean {
    const { tasks, layers, registry } = this.workspace;
    if (tasks.activity !== "asking" || layers.at(-1)?.takesEveryKey) return false;
    const isText = event.type === "key" && event.text !== undefined;
    return !isText && registry.find(command)?.command.runsOverPrompts === true;
  }

  #perform(intent: Intent): void {
    const { workspace } = this;
    const { view } = workspace;
    if (view.marking && view.document.settings.keymap === "nano" && sparesMarkedText(intent))
      view.jumpTo(view.cursor);
    switch (intent.kind) {
      case "command":
        runCommand(workspace, intent.name, { extend: intent.extend, previous: workspace.previousCommand });
        break;
      case "prefix": {
        const closeHint = workspace.addLayer({
          ...sequenceHint(describe(intent.keys), intent.choices),
          usesAltKey: (key) => this.#intentOf([...intent.keys, key]).kind !== "unmapped",
        });
        this.#state = { kind: "in-sequence", keys: intent.keys, closeHint };
        break;
      }
      case "unmapped":
        if (intent.keys.at(-1)?.key !== "escape") workspace.say(`${describe(intent.keys)} is not mapped`);
        break;
      case "mouse":
        this.#mouse.handle(intent.event);
        break;
      default:
        if (workspace.panes.active.panel) workspace.say("This pane cannot be edited");
        else {
          const insert = () =>
            intent.kind === "type"
              ? typeKey(workspace.view, intent)
              : insertPasted(workspace.view, intent.text);
          workspace.tasks.run(() => workspace.document.whenCounted(insert));
        }
    }
  }
}

/** In nano, only a cut removes marked text. */
function sparesMarkedText(intent: Intent): boolean {
  return /^(?:type|paste|newline|delete-(?:back|forward|word|next-word))$/.test(
    commandOf(intent) ?? intent.kind,
  );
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

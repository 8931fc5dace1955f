// The targets that drive a whole editor share these actions, and this way to play them.

import assert from "node:assert/strict";
import fc from "fast-check";
import { FEATURES } from "../src/app/features.ts";
import { runCommand } from "../src/editor/commands.ts";
import { Dispatcher } from "../src/editor/dispatcher.ts";
import { Display } from "../src/editor/display.ts";
import { playScript } from "../src/editor/event-pump.ts";
import type { WorkspaceOptions } from "../src/editor/options.ts";
import { Registry } from "../src/editor/registry.ts";
import type { CommandInfo } from "../src/editor/settings/catalog.ts";
import { Workspace } from "../src/editor/workspace.ts";
import type { InputEvent } from "../src/input/events.ts";
import { keys } from "../src/input/keys.ts";

/** These end the run. */
const LEFT_OUT = ["quit", "abort"];
export const COMMANDS = new Registry(FEATURES).commands.filter(({ name }) => !LEFT_OUT.includes(name));
const modifiers = { ctrl: fc.constant(false), alt: fc.boolean(), shift: fc.boolean() };

/** Gives keys, mouse events and the like, which run no other commands than these and those in the phrases. */
export const actionsOf = (commands: readonly CommandInfo[], phrases: readonly string[]) =>
  fc.oneof(
    {
      weight: 6,
      arbitrary: fc.constantFrom(
        ...commands.flatMap((command) => command.keys ?? []),
        "shift-left",
        "shift-down",
        "shift-end",
        "y",
        "n",
      ),
    },
    {
      weight: 3,
      arbitrary: fc.constantFrom("a", "space", "(", "日", "😀", "\u0301", "\u200d", "enter", "escape"),
    },
    { weight: 2, arbitrary: fc.constantFrom(..."(){}[]\"':", "enter", "backspace") },
    { weight: 2, arbitrary: fc.constantFrom(...phrases) },
    { weight: 3, arbitrary: fc.record({ command: fc.constantFrom(...commands.map(({ name }) => name)) }) },
    fc.record({
      type: fc.constant("paste"),
      text: fc.string({ unit: fc.constantFrom(..."a\r\n\t\x1b\0é😀", "\udcc3", "\udca9", "\ud83d") }),
    }),
    fc.record({ type: fc.constant("resize"), columns: fc.nat(60), rows: fc.nat(24) }),
    fc.record({
      type: fc.constant("mouse"),
      action: fc.constantFrom("press", "press", "move", "release"),
      button: fc.constantFrom("left", "left", "wheel-up", "wheel-down"),
      column: fc.nat(62),
      row: fc.nat(25),
      ...modifiers,
    }),
  );

export const settings = fc.record({
  auto_close: fc.boolean(),
  smart_indent: fc.boolean(),
  wrap: fc.boolean(),
  line_numbers: fc.boolean(),
  show_whitespace: fc.boolean(),
  spell: fc.boolean(),
  ruler: fc.boolean(),
  text_width: fc.constantFrom(1, 12, 80),
  tab_bar: fc.boolean(),
  scrollbar: fc.boolean(),
  edge_marks: fc.boolean(),
  window_title: fc.boolean(),
  scroll_margin: fc.nat(12),
  ask_to_save: fc.boolean(),
});

export type Action = string | InputEvent | { readonly command: string };

export class Driver {
  readonly workspace: Workspace;
  /** Any entry fails the run. */
  readonly failures: unknown[] = [];
  written = "";
  readonly #display = new Display({ write: (data) => (this.written += data) }, (error) =>
    this.failures.push(error),
  );
  readonly #dispatcher: Dispatcher;

  /** With `hurries`, an event does not wait for the work in the background, as a live one does not. */
  constructor(
    options: WorkspaceOptions,
    readonly hurries = false,
  ) {
    const log = { filter: "editor=error", sink: (line: string) => this.failures.push(line) };
    this.workspace = new Workspace(
      { ...options, log, size: { columns: 50, rows: 18 } },
      this.#display,
      new Registry(FEATURES),
    );
    this.#dispatcher = new Dispatcher(this.workspace);
  }

  begin(): void {
    this.workspace.begin();
    this.#display.attach(this.workspace);
  }

  /** Plays the action, draws a frame, and throws if anything has failed. */
  async act(action: Action): Promise<void> {
    if (typeof action === "string") await this.#play(keys(action));
    else if (!("command" in action)) await this.#play([action]);
    else if (this.workspace.layers.length === 0) {
      runCommand(this.workspace, action.command, { extend: false, previous: undefined });
      await this.#play([]);
    }
    this.#display.drawNow();
    assert.deepEqual(this.failures, []);
  }

  close(): Promise<void> {
    this.#display.detach();
    return this.workspace.close();
  }

  async #play(events: Iterable<InputEvent>): Promise<void> {
    const { tasks } = this.workspace;
    if (!this.hurries) return playScript(this.workspace, events, (event) => this.#dispatcher.handle(event));
    for (const event of [undefined, ...events]) {
      if (event) this.#dispatcher.handle(event);
      while (tasks.holdsKeys) await tasks.progress();
    }
  }
}

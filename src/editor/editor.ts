import type { InputEvent, KeyEvent } from "../input/events.ts";
import type { Appearance } from "../screen/palette.ts";
import { requireRead } from "../text/pages.ts";
import { checkOptions } from "./check-options.ts";
import { Dispatcher } from "./dispatcher.ts";
import { Display } from "./display.ts";
import { EventPump, playScript } from "./event-pump.ts";
import type { Core, Extension } from "./feature.ts";
import { openBytes } from "./opening.ts";
import type { EditorOptions, Input, Output, WorkspaceOptions } from "./options.ts";
import { withoutGapsNow } from "./paged-text.ts";
import { Registry } from "./registry.ts";
import { startUp } from "./start-up.ts";
import { type Ending, Workspace } from "./workspace.ts";

/** Runs the given extensions over any source of events and anything that takes terminal output. */
export class Editor<I extends Input = Input, W extends Output = Output> {
  readonly input: I;
  readonly output: W;
  readonly #workspace: Workspace;
  readonly #display: Display;
  #fail: (error: unknown) => void = () => {};
  #stage: "new" | "editing" | "ended" = "new";

  constructor(options: EditorOptions<I, W>, extensions: readonly Extension<Core>[]) {
    const registry = new Registry(extensions);
    checkOptions(options, registry);
    const own: WorkspaceOptions = options;
    this.input = options.input;
    this.output = options.output;
    this.#display = new Display(options.output, (error) => this.#fail(error), own.terminal);
    this.#workspace = new Workspace(own, this.#display, registry);
  }

  /** Runs until the user leaves or the input ends, and says which. The output's modes are then restored. */
  async edit(): Promise<Ending> {
    if (this.#stage !== "new") throw new Error("An Editor can edit() only once");
    this.#stage = "editing";
    const workspace = this.#workspace;
    try {
      await new Promise<void>((resolve, reject) => {
        this.#fail = reject;
        this.#run().then(resolve, reject);
      });
      this.#display.detach();
      await workspace.finish();
    } finally {
      this.#stage = "ended";
      try {
        this.#display.detach();
      } finally {
        await workspace.close();
      }
    }
    return workspace.ending ?? "end-of-input";
  }

  /** Gives the current buffer's text. After the end, it throws if a part that stays on disk has changed there. */
  text(): string {
    return this.#checked(withoutGapsNow(this.#workspace.document.text).toString());
  }

  /** Gives the current buffer's lines, without their breaks. A text that ends in a break has an empty last line. */
  *lines(): Generator<string> {
    const text = withoutGapsNow(this.#workspace.document.text);
    for (let line = 0; line < text.lineCount; line++) yield this.#checked(text.line(line));
  }

  /** @internal Tells whether the key runs a command or starts a sequence. */
  isBound(key: KeyEvent): boolean {
    return this.#workspace.keymap.lookup([key]).type !== "none";
  }

  /** @internal Sends queries between two frames, and tells whether the editor has the terminal for that. */
  ask(queries: string): boolean {
    return this.#display.ask(queries);
  }

  /** @internal Takes what the terminal has told about its colours. */
  adapt(appearance: Partial<Appearance>): void {
    this.#workspace.preferences.adapt(appearance);
    this.#workspace.requestFrame();
  }

  /** Opens a new buffer with a file's content, for a host that has no file system. */
  async open(name: string, content: Uint8Array): Promise<void> {
    await openBytes(this.#workspace, name, content);
  }

  /** Gives the terminal back for the time of `task`, and then draws everything again. */
  pause(task: () => Promise<void>): Promise<void> {
    return this.#display.without(task);
  }

  /** Writes the journal and restores the terminal before it returns, for a process that is about to end. */
  rescue(): void {
    this.#workspace.flush();
    this.#display.detach();
  }

  /** While editing goes on, a change on disk is about to be followed or reported, so it is no error of the caller's. */
  #checked(text: string): string {
    return this.#stage === "ended" ? requireRead(text) : text;
  }

  async #run(): Promise<void> {
    const workspace = this.#workspace;
    const input: Input = this.input;
    const dispatcher = new Dispatcher(workspace);
    const handle = (event: InputEvent) => {
      dispatcher.handle(event);
      this.#display.hurry();
    };
    await startUp(workspace, () => this.#display.attach(workspace));
    await (Symbol.asyncIterator in input
      ? new EventPump(workspace, input, handle).run()
      : playScript(workspace, input, handle));
    if (!workspace.ending) this.#display.drawNow();
  }
}

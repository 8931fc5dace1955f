import type { KeyEvent } from "../input/events.ts";
import { checkOptions } from "./check-options.ts";
import { openBytes } from "./disk/opening.ts";
import { Dispatcher } from "./dispatcher.ts";
import { Display } from "./display.ts";
import { playScript, pumpEvents } from "./event-pump.ts";
import type { EditorOptions, Input, Output, WorkspaceOptions } from "./options.ts";
import { startUp } from "./start-up.ts";
import { type Ending, Workspace } from "./workspace.ts";

/** The whole editor, over any source of events and anything that takes terminal output. */
export class Editor<I extends Input = Input, W extends Output = Output> {
  readonly input: I;
  readonly output: W;
  readonly #workspace: Workspace;
  readonly #display: Display;
  #fail: (error: unknown) => void = () => {};
  #started = false;

  constructor(options: EditorOptions<I, W>) {
    checkOptions(options);
    const own: WorkspaceOptions = options;
    this.input = options.input;
    this.output = options.output;
    this.#display = new Display(options.output, (error) => this.#fail(error), own.terminal);
    this.#workspace = new Workspace(own, this.#display);
  }

  /** Runs until the user leaves or the input ends, and says which. The output's modes are then restored. */
  async edit(): Promise<Ending> {
    if (this.#started) throw new Error("An Editor can edit() only once");
    this.#started = true;
    const workspace = this.#workspace;
    try {
      await new Promise<void>((resolve, reject) => {
        this.#fail = reject;
        this.#run().then(resolve, reject);
      });
      if (workspace.ending === "quit" && workspace.outputDocument) {
        this.#display.detach();
        await (await import("./disk/saving.ts")).writeOutput(workspace.outputDocument);
      }
    } finally {
      try {
        this.#display.detach();
      } finally {
        await workspace.close();
      }
    }
    return workspace.ending ?? "end-of-input";
  }

  /** The current buffer's text. */
  text(): string {
    return this.#workspace.document.text.toString();
  }

  /** The current buffer's lines, without their breaks. A text that ends in a break has an empty last line. */
  *lines(): Generator<string> {
    const { text } = this.#workspace.document;
    for (let line = 0; line < text.lineCount; line++) yield text.line(line);
  }

  /** Whether the key runs a command or starts a sequence. */
  isBound(key: KeyEvent): boolean {
    return this.#workspace.keymap.lookup([key]).type !== "none";
  }

  /** Opens a new buffer with a file's content, for a host that has no file system. */
  async open(name: string, content: Uint8Array): Promise<void> {
    await openBytes(this.#workspace, name, content);
  }

  /** Gives the terminal back for the time of `task`, and then draws everything again. */
  pause(task: () => Promise<void>): Promise<void> {
    return this.#display.without(task);
  }

  /** For a process that is about to end: writes the journal and restores the terminal before it returns. */
  rescue(): void {
    this.#workspace.store?.flushNow();
    this.#display.detach();
  }

  async #run(): Promise<void> {
    const workspace = this.#workspace;
    const input: Input = this.input;
    const dispatcher = new Dispatcher(workspace);
    const handle = dispatcher.handle.bind(dispatcher);
    await startUp(workspace, () => this.#display.attach(workspace));
    await (Symbol.asyncIterator in input
      ? pumpEvents(workspace, input, handle)
      : playScript(workspace, input, handle));
    if (!workspace.ending) this.#display.drawNow();
  }
}

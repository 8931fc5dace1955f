import type { Editor } from "../editor/editor.ts";
import { isWindows } from "./platform.ts";
import type { Terminal } from "./terminal.ts";

/** Stops the process with the terminal in its usual state, and takes the terminal over again after. */
export class JobControl {
  #editor: Editor | undefined;
  #stopping = false;
  readonly #onStopSignal = () => void this.#editor?.pause(() => this.#stop(process.pid));
  /** After a SIGSTOP, which cannot be caught, the shell has had the terminal. */
  readonly #onContinue = () => {
    if (!this.#stopping) void this.#editor?.pause(async () => this.terminal.resume());
  };

  constructor(readonly terminal: Terminal) {}

  watch(editor: Editor): void {
    this.#editor = editor;
    // Windows stops no job. Ctrl-Break would end the process there without its exit handlers.
    if (isWindows) process.on("SIGBREAK", () => process.exit(1));
    else process.on("SIGTSTP", this.#onStopSignal).on("SIGCONT", this.#onContinue);
  }

  /** The whole process group, as Ctrl-Z would: git or a wrapper script must stop too, or the shell never wakes. */
  suspend(): Promise<void> {
    return this.#stop(0);
  }

  async #stop(target: number): Promise<void> {
    this.#stopping = true;
    // A stopped process may never be continued.
    this.#editor?.rescue();
    await this.terminal.settled();
    this.terminal.setRaw(false);
    process.off("SIGTSTP", this.#onStopSignal);
    // The call returns once we are continued. With no job-control shell the kernel drops the signal.
    process.kill(target, "SIGTSTP");
    await new Promise((resolve) => setTimeout(resolve, 10));
    process.on("SIGTSTP", this.#onStopSignal);
    this.terminal.resume();
    this.#stopping = false;
  }
}

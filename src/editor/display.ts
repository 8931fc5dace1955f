import { Screen } from "../screen/screen.ts";
import { TerminalModes, type TerminalTraits } from "../screen/terminal-modes.ts";
import type { Cancel } from "../text/scheduler.ts";
import type { Output } from "./options.ts";
import { render } from "./render.ts";
import type { Surface, Workspace } from "./workspace.ts";

/** Shows a workspace on a terminal: one frame after all pending input, and none while output is backed up. */
export class Display implements Surface {
  readonly #screen: Screen;
  readonly #modes: TerminalModes;
  #workspace: Workspace | undefined;
  #cancelFrame: Cancel | undefined;
  #stale = false;
  #backedUp = false;

  constructor(
    readonly output: Output,
    readonly onError: (error: unknown) => void,
    traits: TerminalTraits = { modern: true, erasesInColor: true },
  ) {
    this.#screen = new Screen(traits.erasesInColor);
    this.#modes = new TerminalModes(traits);
  }

  /** Takes the terminal over, and draws at once. */
  attach(workspace: Workspace): void {
    this.#workspace = workspace;
    this.drawNow();
  }

  /** Leaves the terminal as it was found. */
  detach(): void {
    const rows = this.#workspace?.size.rows ?? 0;
    this.#workspace = undefined;
    this.#cancelFrame?.();
    this.#cancelFrame = undefined;
    if (this.#modes.isActive) this.output.write(this.#screen.release() + this.#modes.leave(rows));
  }

  requestFrame(): void {
    this.#stale = true;
    if (this.#backedUp) return;
    this.#cancelFrame ??= this.#workspace?.host.soon(() => {
      this.#cancelFrame = undefined;
      this.#drawIfStale();
    });
  }

  /** Puts the frame that answers a key ahead of the slices of background work that are waiting. */
  hurry(): void {
    this.#workspace?.host.beforeSoon?.(this.#drawIfStale);
  }

  readonly #drawIfStale = (): void => {
    try {
      if (this.#stale && !this.#backedUp) this.drawNow();
    } catch (error) {
      this.onError(error);
    }
  };

  refresh(): void {
    this.#screen.invalidate();
    this.requestFrame();
  }

  send(sequence: string): void {
    if (this.#workspace) this.output.write(sequence);
  }

  /** Sends queries, which may change the terminal's style. Tells whether there was a terminal to send them to. */
  ask(queries: string): boolean {
    this.#screen.forgetStyle();
    this.send(`${queries}\x1b[m`);
    return this.#workspace !== undefined;
  }

  async without(task: () => Promise<void>): Promise<void> {
    const workspace = this.#workspace;
    this.detach();
    try {
      await task();
    } finally {
      if (workspace && !workspace.ending) this.attach(workspace);
    }
  }

  drawNow(): void {
    const workspace = this.#workspace;
    if (!workspace) return;
    this.#stale = false;
    const { columns, rows } = workspace.size;
    let data = this.#modes.enter(workspace.document.settings.mouse);
    if (columns > 0 && rows > 0) data += this.#screen.draw(render(workspace));
    data += this.#modes.title(workspace.view.ask((part) => part.title?.())[0]);
    if (data === "" || this.output.write(data) !== false || !this.output.once || this.#backedUp) return;
    this.#backedUp = true;
    this.output.once("drain", () => {
      this.#backedUp = false;
      if (this.#stale) this.requestFrame();
    });
  }
}

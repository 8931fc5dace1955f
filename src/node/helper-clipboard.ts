import type { SystemClipboard } from "../editor/host.ts";
import * as utf8 from "../text/utf8.ts";
import { findHelper, type Helper } from "./clipboard-helpers.ts";
import { type HelperProcess, startHelper } from "./helper-process.ts";

/** A copy that is late may go on for this long, with no key waiting for it. */
const LATE_COPY_MILLISECONDS = 5000;
/** Every cut looks at the clipboard, so a helper that is late this often in a row is left alone for a while. */
const MAX_LATE_PASTES = 2;
const REST_MILLISECONDS = 10_000;

/** A clipboard behind a helper program. One that is slow delays no key for long, and is tried again. */
export class HelperClipboard implements SystemClipboard {
  readonly #helper: Helper | undefined;
  #copying: HelperProcess | undefined;
  /** After a copy that failed or is not done, the clipboard holds older text than the editor's own. */
  #isStale = false;
  /** The editor was told that this copy failed, and would take it for another program's newer text. */
  #lateCopy: string | undefined;
  #latePastes = 0;
  #restsUntil = 0;

  constructor(
    readonly env: NodeJS.ProcessEnv,
    readonly patience: number,
  ) {
    this.#helper = findHelper(env);
  }

  async copy(text: string): Promise<boolean> {
    if (!this.#helper) return false;
    // An earlier copy that is still at work must not land after this one.
    this.#copying?.kill();
    this.#lateCopy = undefined;
    const copying = startHelper(this.#helper.copy(text, this.env), this.env, this.patience);
    this.#copying = copying;
    const outcome = await copying.inTime;
    this.#isStale = typeof outcome === "string";
    if (outcome === "late") void this.#finishLate(copying, text);
    return !this.#isStale;
  }

  async paste(): Promise<string | undefined> {
    const call = this.#helper?.paste;
    if (!call || this.#isStale || Date.now() < this.#restsUntil) return undefined;
    const pasting = startHelper(call, this.env, this.patience);
    const outcome = await pasting.inTime;
    pasting.kill();
    this.#latePastes = outcome === "late" ? this.#latePastes + 1 : 0;
    if (this.#latePastes >= MAX_LATE_PASTES) this.#restsUntil = Date.now() + REST_MILLISECONDS;
    const text = typeof outcome === "string" ? undefined : utf8.decode(outcome);
    return text === this.#lateCopy ? undefined : text;
  }

  async #finishLate(copying: HelperProcess, text: string): Promise<void> {
    const timer = setTimeout(copying.kill, LATE_COPY_MILLISECONDS);
    const outcome = await copying.ended;
    clearTimeout(timer);
    if (copying !== this.#copying || typeof outcome === "string") return;
    this.#isStale = false;
    this.#lateCopy = text;
  }
}

/** Plays a macro as if it were typed. It ends as soon as a key would mean something else than it did. */

import { Dispatcher } from "../../editor/dispatcher.ts";
import type { Document } from "../../editor/document.ts";
import { heedEarlyEscape } from "../../editor/early-escape.ts";
import type { Run } from "../../editor/feature.ts";
import { ESCAPE } from "../../editor/joined-escape.ts";
import { Refusal, Stopped } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { type Cancel, pacer } from "../../text/scheduler.ts";
import { joinAfterwards, joinAsTheyCome } from "./one-step.ts";
import { type Macro, Macros, type Step } from "./state.ts";

/** A menu, such as that of completions, may open in the background. An answer waits this long for it. */
const MENU_MILLISECONDS = 5000;
const POLL_MILLISECONDS = 20;
/** A prompt may lead back to another when it is cancelled. */
const MAX_OPEN_PROMPTS = 8;
const ARROWS = ["up", "down", "left", "right"];

class Replay {
  readonly #dispatcher: Dispatcher;
  readonly #joins = new Map<Document, Cancel>();
  readonly #pace: () => Promise<void> | undefined;
  #stopIfAsked: () => void;

  constructor(
    readonly workspace: Workspace,
    readonly macro: Macro,
  ) {
    this.#dispatcher = new Dispatcher(workspace);
    this.#pace = pacer(workspace.host);
    this.#stopIfAsked = workspace.tasks.interruptible();
  }

  async play(): Promise<void> {
    const { workspace } = this;
    const stopHeeding = heedEarlyEscape(workspace);
    let done = 0;
    try {
      await this.#settle();
      for (const step of this.macro.steps) {
        await this.#take(step);
        if (workspace.ending) return;
        done++;
      }
      if (this.#isAsking) throw new Refusal("a question is still open");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      await this.#giveUp(error, Math.min(done + 1, this.macro.steps.length));
    } finally {
      stopHeeding();
      workspace.service(Macros).state = { kind: "idle" };
      workspace.previousCommand = "play-macro";
      for (const end of this.#joins.values()) end();
    }
  }

  get #isAsking(): boolean {
    return this.workspace.tasks.activity === "asking";
  }

  get #isUnforeseen(): boolean {
    return this.workspace.layers.at(-1)?.ignoresTypedAnswers ?? false;
  }

  get #warnings(): string[] {
    return this.workspace.messages.shown.filter(({ kind }) => kind === "warning").map(({ text }) => text);
  }

  async #take({ event, isAnswer, followsPause }: Step): Promise<void> {
    const { workspace } = this;
    if (isAnswer) await this.#awaitMenu();
    if (this.#isUnforeseen || (this.#isAsking && !isAnswer))
      throw new Refusal("it has no answer to this question");
    if (isAnswer && !this.#isAsking) throw new Refusal("the question that it answers was not asked");
    const join = this.macro.travels ? joinAfterwards : joinAsTheyCome;
    for (const document of workspace.documents)
      if (!this.#joins.has(document)) this.#joins.set(document, join(document));
    const { view } = workspace;
    const { selection, text } = view;
    if (followsPause) view.document.buffer.endRun();
    this.#dispatcher.handle(event);
    // An Esc among the recorded keys is no request to stop.
    this.#stopIfAsked = workspace.tasks.interruptible();
    await this.#settle();
    this.#stopIfAsked();
    if (this.#warnings.length > 0) throw new Refusal("");
    // A motion always sets a selection, so the same one means that this key was none.
    const isArrow =
      !isAnswer && view.selection !== selection && ARROWS.includes(workspace.previousCommand ?? "");
    const isStuck =
      view.text === text &&
      view.selection.ranges.every(({ anchor, head }, index) => {
        const old = selection.ranges[index];
        return old?.anchor === anchor && old.head === head;
      });
    if (isArrow && isStuck) throw new Refusal("the cursor can go no further");
  }

  async #settle(): Promise<void> {
    const { tasks } = this.workspace;
    await this.#pace();
    while (tasks.isHolding) await tasks.progress();
  }

  async #awaitMenu(): Promise<void> {
    const { tasks, host } = this.workspace;
    const deadline = host.now() + MENU_MILLISECONDS;
    while (!this.#isAsking && tasks.hasOtherWork && host.now() < deadline) {
      await tasks.briefly(tasks.progress(), POLL_MILLISECONDS);
      await this.#settle();
      this.#stopIfAsked();
    }
  }

  /** Closes the macro's own prompts. A question that it could not foresee is left to the user. */
  async #giveUp(cause: Refusal, key: number): Promise<void> {
    const { workspace } = this;
    const warnings = this.#warnings;
    for (let tries = 0; tries < MAX_OPEN_PROMPTS && this.#isAsking && !this.#isUnforeseen; tries++) {
      this.#dispatcher.handle(ESCAPE);
      await this.#settle();
    }
    const place = `The macro stopped at key ${key} of ${this.macro.steps.length}`;
    if (cause instanceof Stopped) {
      workspace.typeAhead.discardThroughEscape();
      workspace.report(cause);
      return workspace.warn(place);
    }
    for (const warning of warnings) workspace.warn(warning);
    workspace.warn(cause.message ? `${place}: ${cause.message}` : place);
  }
}

export const playMacro: Run = (workspace) => {
  const macros = workspace.service(Macros);
  const { state, macro } = macros;
  const record = workspace.keyFor("record-macro");
  if (state.kind === "playing") throw new Refusal("A macro cannot play a macro");
  if (state.kind === "recording") {
    state.recording.dropCall();
    throw new Refusal(`Still recording; ${record} stops`);
  }
  if (!macro) throw new Refusal(`There is no macro yet; ${record} records one`);
  macros.state = { kind: "playing" };
  workspace.tasks.feed(new Replay(workspace, macro).play());
};

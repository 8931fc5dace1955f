/**
 * A macro is the events as they were typed.
 *
 * Rejected: a list of commands, which would need a recorded form for the answer to every kind of prompt.
 */

import type { Run } from "../../editor/feature.ts";
import { commandOf, type Intent } from "../../editor/intent.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { InputEvent } from "../../input/events.ts";
import { counted } from "../../text/plural.ts";
import { RUN_PAUSE_MILLISECONDS } from "../../text/text-buffer.ts";
import { type Macro, Macros, type Recording, type Step } from "./state.ts";

const MAX_STEPS = 10_000;

class Recorder implements Recording {
  readonly #steps: Step[] = [];
  /** The keys of the latest command, with those that chose it in the palette, start at this step. */
  #callStart = 0;
  #isInSequence = false;
  #travels = false;
  #lastTime: number;
  readonly #listener = this.#note.bind(this);

  constructor(readonly workspace: Workspace) {
    this.#lastTime = workspace.host.now();
    workspace.onInput.add(this.#listener);
  }

  dropCall(): void {
    this.#steps.length = this.#callStart;
  }

  stop(): Macro {
    this.workspace.onInput.delete(this.#listener);
    return { steps: this.#steps, travels: this.#travels };
  }

  #note(event: InputEvent, intent: Intent): void {
    const { workspace } = this;
    const { tasks, layers, host, registry, previousCommand = "" } = workspace;
    const isAnswer = tasks.activity === "asking";
    const isOurs = registry.find(commandOf(intent) ?? "")?.command.topic === "macros";
    if (!this.#isInSequence && (!isAnswer || isOurs)) this.#callStart = this.#steps.length;
    this.#isInSequence = intent.kind === "prefix" && !isAnswer;
    this.#travels ||= registry.find(previousCommand)?.command.topic === "history";
    if (event.type === "mouse") {
      if (event.button === "left") workspace.warn("A macro does not record the mouse");
      return;
    }
    // An answer such as "overwrite the file" holds for the one time that it was asked.
    if (layers.at(-1)?.ignoresTypedAnswers) return;
    const now = host.now();
    this.#steps.push({ event, isAnswer, followsPause: now - this.#lastTime >= RUN_PAUSE_MILLISECONDS });
    this.#lastTime = now;
    if (this.#steps.length <= MAX_STEPS || isOurs) return;
    this.stop();
    workspace.service(Macros).state = { kind: "idle" };
    workspace.warn(`The recording is dropped: a macro holds at most ${MAX_STEPS} keys`);
  }
}

export const recordMacro: Run = (workspace) => {
  const macros = workspace.service(Macros);
  const { state } = macros;
  if (state.kind === "playing") throw new Refusal("A macro cannot record a macro");
  if (state.kind !== "recording") {
    // An undo in the macro must not take typing from before it along.
    workspace.document.buffer.endRun();
    macros.state = { kind: "recording", recording: new Recorder(workspace) };
    return workspace.say(`Recording; ${workspace.keyFor("record-macro")} stops`);
  }
  state.recording.dropCall();
  const macro = state.recording.stop();
  macros.state = { kind: "idle" };
  if (macro.steps.length === 0) return workspace.say("Nothing was recorded");
  macros.macro = macro;
  workspace.say(`Recorded ${counted(macro.steps.length, "key")}; ${workspace.keyFor("play-macro")} plays`);
};

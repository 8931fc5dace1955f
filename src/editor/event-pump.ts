import type { InputEvent, KeyEvent } from "../input/events.ts";
import {
  ESCAPE,
  isAltKey,
  isJoinedEscape,
  layerUses,
  takesKeyAfterEscape,
  withoutAlt,
} from "./joined-escape.ts";
import { Stopped } from "./tasks.ts";
import { isEscape } from "./type-ahead.ts";
import type { Workspace } from "./workspace.ts";

/** Esc stops a command only once it has visibly kept the user waiting; before that, it is typed ahead. */
const INTERRUPTIBLE_AFTER_MILLISECONDS = 300;
const MAX_READ_AHEAD = 65_536;

type Handle = (event: InputEvent) => void;

/** In a script, each event finds all earlier work done, so the same script always gives the same result. */
export async function playScript(
  workspace: Workspace,
  input: Iterable<InputEvent>,
  handle: Handle,
): Promise<void> {
  const { tasks } = workspace;
  while (!tasks.isIdle) await tasks.progress();
  for (const event of input) {
    const isJoined = isJoinedEscape(workspace, event);
    handle(isJoined ? ESCAPE : event);
    while (!tasks.isIdle) await tasks.progress();
    if (isJoined && takesKeyAfterEscape(workspace)) handle(withoutAlt(event));
    while (!tasks.isIdle) await tasks.progress();
    if (workspace.ending) return;
  }
}

const isText = (event: InputEvent | undefined): boolean => event?.type === "key" && event.text !== undefined;

/** An iterator has at most one `next` pending, which must outlast a race that it loses. */
type InputState =
  | { readonly kind: "open" | "ended" }
  | { readonly kind: "reading"; readonly result: Promise<IteratorResult<InputEvent>> };

/** Hands on live input. Events wait their turn while a command works, but for a resize and an impatient Esc. */
export class EventPump {
  readonly #iterator: AsyncIterator<InputEvent>;
  #input: InputState = { kind: "open" };
  /** This key has stopped a wait. If it is an Alt key, it was Esc and another key. */
  #stoppingKey: InputEvent | undefined;

  constructor(
    readonly workspace: Workspace,
    input: AsyncIterable<InputEvent>,
    readonly handle: Handle,
  ) {
    this.#iterator = input[Symbol.asyncIterator]();
  }

  async run(): Promise<void> {
    const { workspace } = this;
    const { tasks, typeAhead } = workspace;
    try {
      for (;;) {
        if (tasks.holdsKeys) await this.#hold();
        if (workspace.ending) return;
        const waiting = typeAhead.take();
        if (waiting && waiting === this.#stoppingKey) await this.#deliverStoppingKey(waiting);
        else if (waiting && isJoinedEscape(workspace, waiting)) await this.#deliverApart(waiting);
        else if (waiting) this.#deliver(waiting);
        else if (this.#input.kind === "ended") return;
        else {
          const event = this.#accept(await this.#read());
          if (event) typeAhead.push(event);
        }
      }
    } finally {
      // Neither is awaited, since a generator that is waiting for a key would never answer.
      if (this.#input.kind === "reading") this.#input.result.catch(() => {});
      if (this.#input.kind !== "ended") this.#iterator.return?.()?.catch(() => {});
    }
  }

  #read(): Promise<IteratorResult<InputEvent>> {
    const result = this.#input.kind === "reading" ? this.#input.result : this.#iterator.next();
    this.#input = { kind: "reading", result };
    return result;
  }

  #accept(result: IteratorResult<InputEvent>): InputEvent | undefined {
    this.#input = { kind: result.done ? "ended" : "open" };
    return result.done ? undefined : result.value;
  }

  async #hold(): Promise<void> {
    const { workspace } = this;
    const { tasks, typeAhead, host, messages } = workspace;
    const since = host.now();
    let interrupter: InputEvent | undefined;
    while (tasks.holdsKeys) {
      const mayRead = this.#input.kind !== "ended" && typeAhead.length < MAX_READ_AHEAD;
      const result = await (mayRead ? Promise.race([this.#read(), tasks.progress()]) : tasks.progress());
      const event = result && this.#accept(result);
      if (event?.type === "resize") this.handle(event);
      else if (event) {
        const mayBeEscape = isEscape(event) || (isAltKey(event) && !layerUses(workspace, event));
        const isLong = workspace.progress.isShown || host.now() - since > INTERRUPTIBLE_AFTER_MILLISECONDS;
        if (mayBeEscape && isLong) {
          interrupter = event;
          tasks.interrupt();
        }
        typeAhead.push(event);
      }
    }
    if (!interrupter) return;
    // Not every wait can be stopped. After one that ran to its end, the key is one that was typed ahead.
    const { message } = new Stopped();
    if (messages.shown.some(({ text }) => text === message)) this.#stoppingKey = interrupter;
  }

  /** The Esc has done its work, and must not also drop a selection or the message. It still closes a prompt. */
  async #deliverStoppingKey(key: InputEvent): Promise<void> {
    this.#stoppingKey = undefined;
    const hasLayer = this.workspace.layers.length > 0;
    if (isAltKey(key)) await (hasLayer ? this.#deliverApart(key) : this.#deliver(withoutAlt(key)));
    else if (hasLayer) this.#deliver(key);
  }

  async #deliverApart(altKey: KeyEvent): Promise<void> {
    const { workspace } = this;
    this.#deliver(ESCAPE);
    await this.#hold();
    if (takesKeyAfterEscape(workspace)) this.#deliver(withoutAlt(altKey));
    else workspace.typeAhead.noteKey("typing");
  }

  /** Notes runs of typing, and keeps their letters from answering a question that came up under them. */
  #deliver(event: InputEvent): void {
    const { workspace } = this;
    const { tasks, typeAhead, layers } = workspace;
    const isUnforeseen = layers.at(-1)?.ignoresTypedAnswers ?? false;
    const isStray = isUnforeseen && isText(event) && (typeAhead.isTyping || isText(typeAhead.next));
    if (!isStray) this.handle(event);
    if (event.type !== "key" || event.action === "release") return;
    const isPlain = !event.ctrl && !event.alt && !tasks.isHolding && workspace.layers === layers;
    typeAhead.noteKey(isPlain && (layers.length === 0 || isUnforeseen) ? "typing" : "other");
  }
}

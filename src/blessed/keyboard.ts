/**
 * Reads a screen's keys while a text area has the focus. blessed's decoder drops Alt with a symbol and
 * the marks around a paste, and shows every key to the whole application. So the input goes to our parser
 * instead, and each key that the area has no use for is handed back to blessed in its turn.
 */

import { EventEmitter } from "node:events";
import type { Widgets } from "blessed";
import blessedKeys from "blessed/lib/keys.js";
import type { Tasks } from "../editor/tasks.ts";
import { BlessedAdapter } from "../input/adapters.ts";
import { encode } from "../input/encode.ts";
import type { InputEvent, KeyEvent } from "../input/events.ts";
import { InputParser } from "../input/parser.ts";
import { type Decoder, elementInternals, screenInternals } from "./internals.ts";

export interface Receiver {
  readonly element: Widgets.BoxElement;
  readonly tasks: Tasks;
  /** A `firm` claim holds even against the application's handler for the key. */
  claim(key: KeyEvent): "firm" | "weak" | "none";
  handle(event: InputEvent): void;
}

type Keypress = [text: string | undefined, key: Partial<Widgets.Events.IKeyEventArg>];

/** blessed reads these itself. It asks for coordinates in UTF-8, which our parser would take for text. */
const X10_MOUSE_REPORT = /\x1b\[M[^\x1b]{2,3}/g;
const SLOT = "kiro-ts keyboard";

/** The names under which `key()` handlers would hear of a keypress. */
function handlerNames([text, { name = text, ctrl, meta, shift, sequence }]: Keypress): string[] {
  if (sequence === "\r") return ["enter", "return"];
  if (sequence === "\n") return ["linefeed"];
  return [`${ctrl ? "C-" : ""}${meta ? "M-" : ""}${shift ? "S-" : ""}${name}`];
}

function isInKeyedForm({ parent }: Widgets.Node): boolean {
  if (!parent) return false;
  return (
    (parent.type === "form" && Boolean((parent.options as Widgets.FormOptions).keys)) || isInKeyedForm(parent)
  );
}

export class Keyboard {
  readonly #receivers = new Map<Widgets.Node, Receiver>();
  readonly #parser = new InputParser();
  readonly #relay = new EventEmitter();
  readonly #giveInputBack: () => void;
  #keypresses: Keypress[] = [];
  /** An event with a `target` has been through blessed already. */
  #queue: { event: InputEvent; target?: Receiver }[] = [];
  #timer: NodeJS.Timeout | undefined;
  #isDraining = false;
  #isRelaying = false;

  /** All areas of a screen share one, so that keys keep their order when the focus moves. */
  static of(screen: Widgets.Screen): Keyboard {
    screen.data[SLOT] ??= new Keyboard(screen);
    return screen.data[SLOT];
  }

  private constructor(readonly screen: Widgets.Screen) {
    this.#relay.on("keypress", (text, key = { ch: text }) => this.#keypresses.push([text, key]));
    blessedKeys.emitKeypressEvents(this.#relay);
    const { input } = screenInternals(screen).program;
    const original = input._keypressDecoder;
    const ours: Decoder = { write: (bytes) => this.#intercept(original.write(bytes)) };
    input._keypressDecoder = ours;
    this.#giveInputBack = () => {
      if (input._keypressDecoder === ours) input._keypressDecoder = original;
    };
  }

  add(receiver: Receiver): void {
    const adapter = new BlessedAdapter();
    this.#receivers.set(receiver.element, receiver);
    // Keys that blessed decoded before the focus came here, and those that a program makes up.
    receiver.element.on("keypress", (text: string | undefined, key?: Keypress[1]) => {
      const event = this.#isRelaying ? undefined : adapter.keypress(text, key);
      if (!event) return;
      this.#queue.push({ event, target: receiver });
      this.#drain();
    });
  }

  remove(element: Widgets.Node): void {
    if (!this.#receivers.delete(element) || this.#receivers.size > 0) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#giveInputBack();
    delete this.screen.data[SLOT];
  }

  get #focused(): Receiver | undefined {
    return this.screen.lockKeys ? undefined : this.#receivers.get(this.screen.focused);
  }

  /** Returns what blessed should decode. */
  #intercept(text: string): string {
    if (!this.#focused && !this.#isDraining && !this.#timer) return text;
    this.#push(this.#parser.feed(text.replace(X10_MOUSE_REPORT, "")));
    return "";
  }

  #push(events: readonly InputEvent[]): void {
    clearTimeout(this.#timer);
    const { timeout } = this.#parser;
    this.#timer =
      timeout === undefined ? undefined : setTimeout(() => this.#push(this.#parser.flush()), timeout);
    for (const event of events)
      if (event.type === "key" || event.type === "paste") this.#queue.push({ event });
    this.#drain();
  }

  /** Synchronous, but that the keys behind a command that takes time wait for it. */
  #drain(): void {
    if (this.#isDraining) return;
    this.#isDraining = true;
    let next = 0;
    let busy: Tasks | undefined;
    try {
      for (let item = this.#queue[next]; item; item = this.#queue[next]) {
        const receiver = item.target ?? this.#focused;
        busy = receiver?.tasks.isHolding ? receiver.tasks : undefined;
        if (busy) break;
        next++;
        if (!item.target) this.#route(item.event, receiver);
        else if (this.#takes(item.target, item.event)) item.target.handle(item.event);
      }
    } finally {
      this.#queue = this.#queue.slice(next);
      this.#isDraining = busy !== undefined;
    }
    void busy?.progress().then(() => {
      this.#isDraining = false;
      this.#drain();
    });
  }

  #route(event: InputEvent, receiver: Receiver | undefined): void {
    const taker = receiver && this.#takes(receiver, event) ? receiver : undefined;
    const { input } = screenInternals(this.screen).program;
    taker?.handle(event);
    if (taker && event.type === "paste") return;
    this.#isRelaying = true;
    try {
      for (const keypress of this.#asKeypresses(event)) {
        const [text, key] = keypress;
        if (!taker) input.emit("keypress", text, key);
        else
          elementInternals(taker.element)._emit("keypress", [
            text,
            { ...key, full: handlerNames(keypress)[0] },
          ]);
      }
    } finally {
      this.#isRelaying = false;
    }
  }

  #takes({ element, claim }: Receiver, event: InputEvent): boolean {
    if (event.type !== "key") return true;
    const strength = claim(event);
    if (strength === "none") return false;
    const names = this.#asKeypresses(event).flatMap(handlerNames);
    if (names.some((name) => screenInternals(this.screen).ignoreLocked.includes(name))) return false;
    if (strength === "firm") return true;
    if (event.key === "tab" && isInKeyedForm(element)) return false;
    return !names.some((name) =>
      [this.screen, element].some((node) => node.listeners(`key ${name}`).length > 0),
    );
  }

  /** What blessed makes of the event's bytes. */
  #asKeypresses(event: InputEvent): Keypress[] {
    this.#keypresses = [];
    const bytes = event.type === "paste" ? event.text : encode(event);
    if (bytes) this.#relay.emit("data", Buffer.from(bytes));
    return this.#keypresses;
  }
}

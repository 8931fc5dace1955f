import blessed, { type Widgets } from "blessed";
import { runCommand } from "../editor/commands.ts";
import { Dispatcher } from "../editor/dispatcher.ts";
import { Document } from "../editor/document.ts";
import { portableHost } from "../editor/host.ts";
import { Registry } from "../editor/registry.ts";
import { insertPasted } from "../editor/typing.ts";
import { Workspace } from "../editor/workspace.ts";
import { BlessedAdapter } from "../input/adapters.ts";
import type { InputEvent, KeyEvent } from "../input/events.ts";
import { parseKey } from "../input/key-names.ts";
import { offsetOf, type Position, positionOf } from "../text/motions.ts";
import { Rope } from "../text/rope.ts";
import { storable } from "../text/utf8.ts";
import { placementOf } from "./cells.ts";
import { extensionFor, requireCommand } from "./commands.ts";
import { ElementSurface } from "./element-surface.ts";
import { screenInternals } from "./internals.ts";
import { Keyboard } from "./keyboard.ts";
import {
  asOneLine,
  languageOf,
  refuseOption,
  requireText,
  settingsOf,
  type TextAreaOptions,
} from "./options.ts";

const { Box } = blessed as unknown as { Box: new (options: Widgets.BoxOptions) => Widgets.BoxElement };

/**
 * The editor as a blessed element. It emits `change` after its text has changed, `submit` with a
 * valid text, and `invalid` with the problem when a submit is refused.
 */
export class TextArea extends Box {
  /** Not "textarea", to which a form sends made-up keys. */
  override type = "text-area";
  readOnly: boolean;
  readonly #options: TextAreaOptions;
  readonly #surface: ElementSurface;
  readonly #workspace: Workspace;
  readonly #dispatcher: Dispatcher;
  #announced: Rope;
  #checked: { text: Rope; problem: string | undefined } | undefined;
  #wantsSubmit = false;

  /** Throws on a bad option, before anything is added to the screen. */
  constructor(options: TextAreaOptions = {}) {
    const settings = settingsOf(options);
    const language = languageOf(options);
    const extension = extensionFor(options, () => {
      this.#wantsSubmit = true;
    });
    const { keys: _, host = portableHost, singleLine, text = "", ...box } = options;
    requireText(text);
    super({
      ...(singleLine && box.height === undefined && { height: 1 }),
      ...box,
      content: "",
      scrollable: false,
      keyable: true,
    });
    const area = this;
    this.readOnly = options.readOnly ?? false;
    this.#options = singleLine && box.height === undefined ? { ...options, maxRows: 1 } : options;
    this.#surface = new ElementSurface(this, this.#options, host, () => this.#announce());
    this.#workspace = new Workspace(
      {
        host,
        settings,
        bare: true,
        colors: screenInternals(this.screen).tput.colors >= 256 ? "256" : "16",
        rewrite: singleLine ? asOneLine : undefined,
        get readOnly() {
          return area.readOnly;
        },
      },
      this.#surface,
      new Registry([extension]),
    );
    this.#dispatcher = new Dispatcher(this.#workspace);
    this.#workspace.document.setLanguage(language);
    this.#load(text);
    this.#announced = this.#text;
    this.#listen();
    if (options.mouse) this.#listenToMouse();
  }

  /** The text, under the name that a blessed form collects. */
  get value(): string {
    return this.getText();
  }

  /** What `validate` says of the present text. */
  get problem(): string | undefined {
    const text = this.#text;
    if (this.#checked?.text !== text)
      this.#checked = { text, problem: this.#options.validate?.(text.toString()) };
    return this.#checked.problem;
  }

  override getText(): string {
    return this.#text.toString();
  }

  /** Starts afresh: the history is empty, and the cursor at the start. Works on a read-only area too. */
  override setText(text: string): void {
    requireText(text);
    const old = this.#announced;
    this.#load(text);
    // So that a `change` listener that sets the text comes to an end.
    if (old.length === this.#text.length && old.toString() === this.getText()) this.#announced = this.#text;
    this.#announce();
  }

  override getLines(): string[] {
    const text = this.#text;
    return Array.from({ length: text.lineCount }, (_, line) => text.line(line));
  }

  setLines(lines: readonly string[]): void {
    this.setText(lines.join("\n"));
  }

  /** Both count from 1, and the column in graphemes. */
  getCursor(): Position {
    return positionOf(this.#text, this.#workspace.view.cursor);
  }

  /** A place beyond the text goes to the nearest one in it. */
  setCursor({ line, column }: Position): void {
    if (![line, column].every((number) => number >= 1 && Math.floor(number) === number)) {
      refuseOption("a line and a column", "whole numbers from 1", [line, column]);
    }
    this.#workspace.view.jumpTo(offsetOf(this.#text, { line, column }));
  }

  /** Replaces the selection as a paste does, in one undo step. Throws if the area is read-only. */
  insertText(text: string): void {
    this.#closePrompts();
    insertPasted(this.#workspace.view, text);
    this.#announce();
  }

  /** Runs a command by name. Resolves when it has finished, or waits for the user. */
  async run(command: string): Promise<void> {
    const workspace = this.#workspace;
    const { tasks } = workspace;
    requireCommand(workspace.registry.commands, command);
    while (tasks.isHolding || this.#dispatcher.isMidway) {
      if (tasks.isHolding) await tasks.progress();
      else this.#closePrompts();
    }
    this.#surface.measure(workspace);
    runCommand(workspace, command, { extend: false, previous: workspace.previousCommand });
    workspace.requestFrame();
    while (tasks.isHolding) await tasks.progress();
    this.#announce();
  }

  get #text(): Rope {
    return this.#workspace.document.text;
  }

  #load(text: string): void {
    const workspace = this.#workspace;
    const old = workspace.document;
    this.#closePrompts();
    const document = new Document(
      workspace,
      Rope.of(storable(this.#options.singleLine ? asOneLine(text) : text)),
    );
    document.setLanguage(old.language);
    document.override(old.overrides);
    workspace.panes.active.show(workspace.add(document));
    void workspace.remove(old);
    workspace.previousCommand = undefined;
  }

  /** A prompt holds places in the text, so none may outlast a change from outside. */
  #closePrompts(): void {
    if (this.#dispatcher.isMidway) this.#dispatcher.handle(parseKey("escape"));
  }

  #listen(): void {
    const workspace = this.#workspace;
    const surface = this.#surface;
    const keyboard = Keyboard.of(this.screen);
    keyboard.add({
      element: this,
      tasks: workspace.tasks,
      claim: (key) => this.#claim(key),
      handle: (event) => this.#handle(event),
    });
    this.onScreenEvent("prerender", () => surface.measure(workspace));
    this.on("render", () => surface.paint(workspace, this.problem === undefined));
    this.onScreenEvent("render", () => surface.placeCursor());
    for (const event of ["focus", "blur"]) this.on(event, () => surface.requestFrame());
    for (const event of ["blur", "detach"]) this.on(event, () => surface.releaseTerminal());
    this.on("destroy", () => {
      keyboard.remove(this);
      surface.close();
      void workspace.close();
    });
  }

  /** A drag that began here goes on outside the element. */
  #listenToMouse(): void {
    const adapter = new BlessedAdapter();
    let isOver = false;
    let isDragging = false;
    this.on("mouse", () => {
      isOver = true;
    });
    this.onScreenEvent("mouse", (data: Widgets.Events.IMouseEventArg) => {
      const event = adapter.mouse(data);
      const origin = placementOf(this)?.origin;
      const isOurs = event?.action === "press" ? isOver : isDragging;
      isOver = false;
      if (!event || !origin || !isOurs || this.#workspace.tasks.isHolding) return;
      isDragging = event.button === "left" && event.action !== "release";
      this.#handle({ ...event, column: event.column - origin.column, row: event.row - origin.row });
    });
  }

  #claim(key: KeyEvent): "firm" | "weak" | "none" {
    if (this.#dispatcher.isMidway || (key.text !== undefined && !this.readOnly)) return "firm";
    return this.#dispatcher.isBound(key) ? "weak" : "none";
  }

  #handle(event: InputEvent): void {
    this.#surface.measure(this.#workspace);
    this.#dispatcher.handle(event);
    this.#announce();
  }

  /** Listeners run between commands, so that they see a settled state and their errors are their own. */
  #announce(): void {
    if (this.#announced !== this.#text) {
      this.#announced = this.#text;
      this.emit("change");
    }
    if (!this.#wantsSubmit) return;
    this.#wantsSubmit = false;
    const { problem } = this;
    if (problem === undefined) this.emit("submit", this.getText());
    else this.emit("invalid", problem);
  }
}

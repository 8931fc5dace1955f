/**
 * A comparison is side by side while a pane shows the left document beside one with the right document. Any other view
 * of the right document is unified. So a narrow window, a closed pane and a split all need no state of their own.
 */

import type { Document } from "../../editor/document.ts";
import type { ViewPart } from "../../editor/extension.ts";
import type { Pane } from "../../editor/panes.ts";
import { arrange, textAreaOf } from "../../editor/render.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeSize } from "../../files/limits.ts";
import { counted } from "../../text/plural.ts";
import type { Rope } from "../../text/rope.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { Alignment, type Side, type Sides } from "./alignment.ts";
import { Arrows } from "./arrows.ts";
import { insteadOf, take } from "./commands.ts";
import { MAIN_COMMANDS, withOwnKeys } from "./keys.ts";
import { firstBreakOf, withLineEndsOf } from "./line-ends.ts";
import { LiveDifference, MAX_BYTES } from "./live-difference.ts";
import { Look, WordCache } from "./look.ts";
import { showHunk } from "./moving.ts";
import { MIN_COLUMNS, Pair } from "./pair.ts";
import { Unified } from "./unified.ts";

/** The first screen waits this long for the hunks. */
const PATIENCE_MILLISECONDS = 200;

export class Comparison {
  readonly workspace: Workspace;
  #difference: LiveDifference;
  /** The left side has been given line ends that suit this first one of the right side. */
  #firstBreak: string | undefined;
  readonly #words = new WordCache();
  readonly #parts = new WeakMap<View, ViewPart>();
  readonly #stopListening: Cancel;
  #latestLook: Look | undefined;
  #pair: Pair | undefined;
  #hasEnded = false;

  /** `original` is the left text with its own line ends. `unseen` names what differs between the files but is not shown. */
  constructor(
    readonly documents: Sides<Document>,
    readonly original: Rope,
    readonly unseen: readonly string[],
  ) {
    const { left, right } = documents;
    this.workspace = right.workspace;
    this.#difference = new LiveDifference(left.text, right);
    this.#firstBreak = firstBreakOf(right.text);
    this.#stopListening = right.buffer.onChange(({ after }) => {
      // The other listeners have to see this change before the difference is replaced.
      if (this.#hasOtherLineEnds)
        void this.workspace.tasks.background(Promise.resolve().then(() => this.#matchLineEnds()));
      if (after.byteLength <= 2 * MAX_BYTES) return;
      right.warn(`The comparison has ended: ${right.name} has grown beyond ${describeSize(2 * MAX_BYTES)}`);
      void this.end();
    });
  }

  get difference(): LiveDifference {
    return this.#difference;
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  async start(): Promise<void> {
    const { panes, tasks } = this.workspace;
    const { view } = panes.active;
    panes.addLeftOf(panes.active, this.documents.left);
    const greeting = this.difference.settled().then(() => this.#greet(view));
    await tasks.briefly(tasks.background(greeting), PATIENCE_MILLISECONDS);
  }

  /** The right document goes on as any other, unless it is closing. */
  async end(): Promise<void> {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    const { panes, documents } = this.workspace;
    const { left, right } = this.documents;
    this.#stopListening();
    this.difference.close();
    for (const { window } of right.views) window.fillers = undefined;
    for (const pane of panes.all) if (pane.view.document === left && panes.all.length > 1) panes.close(pane);
    panes.forget(left, documents[0] as Document);
    await left.close("discard");
  }

  partFor(view: View): ViewPart {
    const part =
      this.#parts.get(view) ?? this.#makePart(view, view.document === this.documents.left ? "left" : "right");
    this.#parts.set(view, part);
    return part;
  }

  /** There is none until the first comparison has ended. */
  get look(): Look | undefined {
    const { current } = this.difference;
    if (current && current !== this.#latestLook?.alignment.difference)
      this.#latestLook = new Look(new Alignment(current), this.#words);
    return this.#latestLook;
  }

  get #hasOtherLineEnds(): boolean {
    return (firstBreakOf(this.documents.right.text) ?? this.#firstBreak) !== this.#firstBreak;
  }

  /** A conversion, its undo or a reload has changed the right side's line ends, so the comparison starts again. */
  #matchLineEnds(): void {
    if (this.#hasEnded || !this.#hasOtherLineEnds) return;
    const { left, right } = this.documents;
    this.#firstBreak = firstBreakOf(right.text);
    const text = withLineEndsOf(right.text, this.original);
    if (text.length === left.text.length) return;
    this.#difference.close();
    this.#latestLook = undefined;
    this.#pair = undefined;
    for (const { window } of [...left.views, ...right.views]) window.fillers = undefined;
    left.buffer.reset(text);
    this.#difference = new LiveDifference(left.text, right);
  }

  #makePart(view: View, side: Side): ViewPart {
    const isReadOnly = this.workspace.options.readOnly;
    const mainCommands = isReadOnly ? MAIN_COMMANDS.slice(0, -1) : MAIN_COMMANDS;
    const arrows = new Arrows(
      () => (this.#pair?.views.left === view && !isReadOnly ? this.#pair : undefined),
      (hunk) => take(this, hunk),
    );
    return {
      arranged: () => this.#arrange(view, side),
      minColumns: () => (side === "left" ? MIN_COLUMNS : undefined),
      bands: (visible) => this.look?.bands(side, visible),
      marks: (visible) => visible.flatMap((range) => this.look?.marks(side, range) ?? []),
      signs: (visible) => this.look?.signs(side, visible),
      status: () => (side === "right" ? this.#status : undefined),
      bar: (place) => (side === "left" && place === "right" ? arrows : undefined),
      keymap: withOwnKeys,
      mainCommands: () => mainCommands,
      insteadOf: (command) => insteadOf(this, command, view, side),
    };
  }

  get #status(): string {
    const { starts } = this.difference;
    if (!starts) return "comparing";
    return starts.length === 0 ? "same" : counted(starts.length, "hunk");
  }

  paneOf(side: Side): Pane | undefined {
    return this.workspace.panes.all.find(
      ({ view, panel }) => !panel && view.document === this.documents[side],
    );
  }

  #arrange(view: View, side: Side): void {
    const look = this.look;
    const [left, right] = [this.paneOf("left"), this.paneOf("right")];
    const { wrap, tabWidth, hidesCodes } = this.documents.right.viewOptions;
    this.documents.left.override({ wrap, tabWidth, hidesCodes });
    if (!left || !right || left.isCollapsed || left.area.row !== right.area.row) this.#pair = undefined;
    else if (this.#pair?.views.left !== left.view || this.#pair.views.right !== right.view)
      this.#pair = new Pair({ left: left.view, right: right.view });
    if (!look || view === this.#pair?.views.left) return;
    if (left && view === this.#pair?.views.right)
      this.#pair.keepInLine(look.alignment, textAreaOf(this.workspace, left));
    else view.window.fillers = side === "right" ? this.#unifiedFor(view, look) : undefined;
  }

  #unifiedFor({ window: { fillers, layout } }: View, look: Look): Unified {
    const isSame = fillers instanceof Unified && fillers.look === look && fillers.shown === layout;
    return isSame ? fillers : new Unified(look, this.documents.left, layout);
  }

  #greet(view: View): void {
    const { workspace, unseen } = this;
    const alignment = this.look?.alignment;
    if (!alignment || this.#hasEnded) return;
    const first = alignment.hunkFrom("right", 0);
    const others = unseen.join(" and ");
    if (!first) workspace.say(others ? `The files differ only in their ${others}` : "The files are the same");
    else if (others) workspace.say(`The files also differ in their ${others}`);
    if (view.hasMoved) return;
    view.jumpTo(0);
    arrange(workspace);
    if (first && !view.window.shows(first.right.from)) showHunk(view, alignment, "right", first);
  }
}

/**
 * Shows the state of the link, and the parts of a large file that have not come. Such a gap has no line breaks yet, so
 * it is one row, and a step over that row would leap over all of it. The cursor and the view stop before it instead.
 */

import type { View } from "../../editor/view.ts";
import { describeSize } from "../../files/limits.ts";
import type { Area, Frame } from "../../screen/frame.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { Selection } from "../../text/selection.ts";
import type { Server } from "./server.ts";

const STATUS = { online: undefined, silent: "no answer", offline: "offline" };
const STEPS =
  /^(?:(?:page-|scroll-)?(?:up|down)|left|right|line-(?:start|end)|(?:next|previous)-(?:word|paragraph))$/;

/** Gives the first gap on the way from the byte `from` to the offset `to`. */
function gapOnTheWay(text: Rope, from: number, to: number): Extent | undefined {
  const end = text.byteAt(to);
  const [gap] = end === from ? [] : text.gaps(from, end > from ? 1 : -1);
  if (!gap || (end > from ? gap.byte > end : gap.byte + gap.node.bytes <= end)) return undefined;
  return { from: gap.from, to: gap.from + gap.node.length };
}

/** Gives the start of the last row before a gap's own, as seen from `start`. */
function stopAt(text: Rope, gap: Extent, start: number): number {
  if (start <= gap.from) return Math.max(start, text.lineStartAt(Math.max(0, gap.from - 1)));
  return Math.min(start, text.nextLineStart(gap.to) ?? gap.to);
}

export class RemoteView {
  /** The cursor and the top were at these bytes, which measuring does not move. */
  #last: { readonly cursor: number; readonly top: number } | undefined;
  #isStepping = false;

  constructor(
    readonly view: View,
    readonly serverOf: (name: string) => Server,
  ) {}

  status(): string | undefined {
    return STATUS[this.serverOf(this.view.document.name).state];
  }

  /** The view is arranged before each command, so the next `arranged` sees what this one alone has done. */
  noteCommand(name: string): undefined {
    this.#isStepping = STEPS.test(name);
  }

  arranged(): void {
    const { view } = this;
    const { text, window } = view;
    const last = this.#last;
    const isStep = this.#isStepping;
    this.#isStepping = false;
    this.#last = undefined;
    if (text.gapBytes === 0) return;
    if (last) {
      const hasMoved = text.byteAt(view.cursor) !== last.cursor;
      if (isStep && hasMoved) this.#holdCursor(last.cursor);
      if (isStep || !hasMoved) this.#holdTop(last.top);
    }
    view.revealCursor();
    this.#last = { cursor: text.byteAt(view.cursor), top: text.byteAt(window.top) };
  }

  overlay(frame: Frame, area: Area): void {
    const { text, window, document } = this.view;
    if (text.gapBytes === 0) return;
    const isOffline = this.serverOf(document.name).state === "offline";
    const fate = document.disk.readFailure ?? (isOffline ? "offline" : "on its way");
    // With wrap, a gap has many rows, of which only the first is labelled.
    let labelled: number | undefined;
    for (const { from, length, index } of window.drawn) {
      const [gap] = text.gaps(text.byteAt(from));
      if (!gap || gap.from >= from + length) continue;
      const label = gap.from === labelled ? "" : `… ${describeSize(gap.node.bytes)} not here yet: ${fate}`;
      frame.write(area, index, [[label, "faint"]]);
      labelled = gap.from;
    }
  }

  #holdCursor(start: number): void {
    const { view } = this;
    const { text, selection } = view;
    const gap = gapOnTheWay(text, start, view.cursor);
    if (!gap) return;
    const stop = stopAt(text, gap, text.offsetAtByte(start));
    view.select(Selection.at(stop, selection.isEmpty ? stop : selection.primary.anchor));
  }

  /** A top that lands far from the gap's row has been put there, as by the scrollbar. */
  #holdTop(start: number): void {
    const { text, window } = this.view;
    const gap = gapOnTheWay(text, start, window.top);
    if (!gap || (window.top > gap.from && window.top < gap.to)) return;
    if (Math.abs(text.lineOf(window.top) - text.lineOf(gap.from)) <= 2 * window.height)
      window.top = stopAt(text, gap, text.offsetAtByte(start));
  }
}

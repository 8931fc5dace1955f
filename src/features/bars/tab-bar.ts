import type { Bar } from "../../editor/bar.ts";
import type { Document } from "../../editor/document.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Area, Frame, Point } from "../../screen/frame.ts";
import { printable } from "../../screen/glyphs.ts";
import { type Strip, stripOf } from "../../screen/strip.ts";
import { type Button, valueAt, widthOf } from "../../ui/buttons.ts";
import { keepBothEnds, tabNames } from "./tab-names.ts";

const MAX_NAME_WIDTH = 32;
/** A tab has a blank on each side and a cell for its mark, so that the first edit moves no other tab. */
const PADDING = 3;

/** A key costs one comparison for each buffer. Only the tabs in view are measured, and only after a change. */
export class TabBar implements Bar {
  #files: readonly Document["file"][] = [];
  #names: readonly string[] = [];
  /** The tabs in view are `first..end`. They stay where they are while the current one is among them. */
  #first = 0;
  #end = 0;
  #built: { readonly inputs: readonly unknown[]; readonly strip: Strip } | undefined;

  constructor(readonly workspace: Workspace) {}

  draw(frame: Frame, { row, column, columns }: Area): void {
    const { palette } = frame;
    const { documents, document } = this.workspace;
    const inputs = () => {
      const marks = documents.slice(this.#first, this.#end).map(({ modified }) => modified);
      return [this.#currentNames(), documents, document, palette, columns, marks.join()];
    };
    const now = inputs();
    if (!this.#built?.inputs.every((input, index) => input === now[index])) {
      const labels = this.#buttons(columns).flatMap((button) => button.labels);
      this.#built = { inputs: inputs(), strip: stripOf(labels, columns, palette, palette.style("tab")) };
    }
    frame.place(row, column, this.#built.strip);
  }

  press(at: Point, area: Area): undefined {
    const document = valueAt(this.#buttons(area.columns), at.column - area.column);
    if (document) this.workspace.panes.active.show(document);
  }

  #currentNames(): readonly string[] {
    const { documents } = this.workspace;
    const files = this.#files;
    if (files.length !== documents.length || documents.some(({ file }, index) => file !== files[index])) {
      this.#files = documents.map(({ file }) => file);
      this.#names = tabNames(documents);
    }
    return this.#names;
  }

  #buttons(columns: number): Button<Document>[] {
    const { documents, document: current } = this.workspace;
    const names = this.#currentNames();
    const count = documents.length;
    const counterWidth = String(count).length + 2;
    const nameWidth = Math.max(1, Math.min(MAX_NAME_WIDTH, columns - 2 * counterWidth - PADDING));
    const tab = (index: number): Button<Document> => {
      const value = documents[index] as Document;
      const text = ` ${keepBothEnds(printable(names[index] as string), nameWidth)}${value.modified ? "+" : " "} `;
      return { labels: [value === current ? [text, "current-tab"] : text], value };
    };
    const widths: number[] = [];
    const fits = (from: number, to: number): boolean => {
      let room = columns - (from > 0 ? counterWidth : 0) - (to < count ? counterWidth : 0);
      for (let index = from; index < to && room >= 0; index++) {
        const width = widths[index] ?? widthOf(tab(index));
        widths[index] = width;
        room -= width;
      }
      return room >= 0;
    };
    const at = documents.indexOf(current);
    let [first, end] = fits(0, count) ? [0, count] : [at, at + 1];
    while (first > this.#first && fits(first - 1, end)) first--;
    while (end < count && fits(first, end + 1)) end++;
    while (end === count && first > 0 && fits(first - 1, end)) first--;
    this.#first = first;
    this.#end = end;

    const buttons = Array.from({ length: end - first }, (_, index) => tab(first + index));
    if (first > 0)
      buttons.unshift({ labels: [`←${first}`.padEnd(counterWidth)], value: documents[first - 1] });
    if (end < count) {
      const room = buttons.reduce((left, button) => left - widthOf(button), columns);
      buttons.push({ labels: [`${count - end}→`.padStart(room)], value: documents[end] });
    }
    return buttons;
  }
}

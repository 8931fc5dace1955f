import type { InputEvent } from "../input/events.ts";
import type { Area, Frame } from "../screen/frame.ts";
import type { Document } from "./document.ts";
import { Refusal } from "./tasks.ts";
import { View } from "./view.ts";

/** A pane shows a panel, such as the log or a preview, in place of a document. */
export interface Panel {
  readonly title: string;
  /** The panel closes when this document does. */
  readonly document?: Document;
  /** This answers a command that needs a text. Without it, the user is pointed to another pane. */
  readonly refusal?: string;
  draw(frame: Frame, area: Area): void;
  /** Tells whether it took the event. `command` is what the keymap makes of a key. */
  handle(event: InputEvent, command: string | undefined): boolean;
  dispose(): void;
}

export class Pane {
  /** The area includes the status bar. */
  area: Area = { column: 0, row: 0, columns: 0, rows: 0 };
  /** The pane has too little room for its view, and so takes none. It cannot have the focus. */
  isCollapsed = false;
  panel: Panel | undefined;
  view: View;
  readonly #views = new Map<Document, View>();

  constructor(document: Document) {
    this.view = this.#viewOf(document);
  }

  show(document: Document): void {
    this.panel?.dispose();
    this.panel = undefined;
    this.view = this.#viewOf(document);
  }

  forget(document: Document, replacement: Document): void {
    if (this.view.document === document) this.show(replacement);
    this.#views.delete(document);
  }

  dispose(): void {
    this.panel?.dispose();
    for (const view of this.#views.values()) view.document.removeView(view);
  }

  #viewOf(document: Document): View {
    const view = this.#views.get(document) ?? new View(document);
    this.#views.set(document, view);
    return view;
  }
}

export type Direction = "right" | "down";

interface Split {
  readonly direction: Direction;
  readonly first: PaneTree;
  readonly second: PaneTree;
}

export type PaneTree = Pane | Split;

const MIN_PANE_SIZE = { columns: 10, rows: 2 };

function leaves(tree: PaneTree): Pane[] {
  return tree instanceof Pane ? [tree] : [...leaves(tree.first), ...leaves(tree.second)];
}

/** Gives the tree with `pane` replaced, or removed if there is no replacement. */
function replaced(tree: PaneTree, pane: Pane, replacement: PaneTree | undefined): PaneTree | undefined {
  if (tree instanceof Pane) return tree === pane ? replacement : tree;
  const first = replaced(tree.first, pane, replacement);
  const second = replaced(tree.second, pane, replacement);
  return first && second ? { direction: tree.direction, first, second } : (first ?? second);
}

const needsMore = (tree: PaneTree, columns: number): tree is Pane =>
  tree instanceof Pane && tree.view.ask((part) => part.minColumns?.()).some((needed) => needed > columns);

/** Panes side by side have one column between them. */
function arrange(tree: PaneTree, area: Area): void {
  if (tree instanceof Pane) {
    tree.area = area;
    tree.isCollapsed = false;
  } else if (tree.direction === "right" && needsMore(tree.first, area.columns >> 1)) {
    tree.first.area = { ...area, columns: 0 };
    tree.first.isCollapsed = true;
    arrange(tree.second, area);
  } else if (tree.direction === "down") {
    const rows = (area.rows + 1) >> 1;
    arrange(tree.first, { ...area, rows });
    arrange(tree.second, { ...area, row: area.row + rows, rows: area.rows - rows });
  } else {
    const columns = area.columns >> 1;
    arrange(tree.first, { ...area, columns });
    arrange(tree.second, {
      ...area,
      column: area.column + columns + 1,
      columns: Math.max(0, area.columns - columns - 1),
    });
  }
}

export class Panes {
  active: Pane;
  all: readonly Pane[];
  #tree: PaneTree;

  constructor(document: Document) {
    this.active = new Pane(document);
    this.all = [this.active];
    this.#tree = this.active;
  }

  get tree(): PaneTree {
    return this.#tree;
  }

  canSplit(direction: Direction): boolean {
    const extent = direction === "right" ? "columns" : "rows";
    return this.active.area[extent] > MIN_PANE_SIZE[extent] * 2;
  }

  /** Makes a new pane on the active one's document, which does not take the focus. */
  split(direction: Direction): Pane {
    const first = this.active;
    if (!this.canSplit(direction)) throw new Refusal("There is no room for another pane");
    first.view.document.addView(first.view, true);
    const second = new Pane(first.view.document);
    this.#setTree(replaced(this.#tree, first, { direction, first, second }) as PaneTree);
    return second;
  }

  /** Puts a new pane with `document` in the left half of `neighbour`. */
  addLeftOf(neighbour: Pane, document: Document): void {
    const split: Split = { direction: "right", first: new Pane(document), second: neighbour };
    this.#setTree(replaced(this.#tree, neighbour, split) as PaneTree);
  }

  close(pane: Pane): void {
    const index = this.all.indexOf(pane);
    const tree = replaced(this.#tree, pane, undefined);
    if (!tree) {
      if (!pane.panel) throw new Refusal("This is the only pane");
      pane.show(pane.view.document);
      return;
    }
    pane.dispose();
    this.#setTree(tree);
    if (pane === this.active) this.active = this.all[Math.max(0, index - 1)] as Pane;
  }

  /** Takes a closed document out of every pane. */
  forget(document: Document, replacement: Document): void {
    for (const pane of this.all) if (pane.panel?.document === document) this.close(pane);
    for (const pane of this.all) pane.forget(document, replacement);
  }

  focusNext(): void {
    this.active = this.all[(this.all.indexOf(this.active) + 1) % this.all.length] as Pane;
    if (this.active.isCollapsed) this.focusNext();
  }

  arrange(area: Area): void {
    arrange(this.#tree, area);
    if (this.active.isCollapsed) this.focusNext();
  }

  #setTree(tree: PaneTree): void {
    this.#tree = tree;
    this.all = leaves(tree);
  }
}

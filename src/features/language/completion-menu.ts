import { runCommand } from "../../editor/commands.ts";
import type { Layer } from "../../editor/layer.ts";
import { typeText } from "../../editor/typing.ts";
import type { View } from "../../editor/view.ts";
import type { InputEvent, KeyEvent } from "../../input/events.ts";
import { type Area, contains, type Frame } from "../../screen/frame.ts";
import { displayWidth } from "../../screen/glyphs.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { clamp, isAccept, isCancel, movesInList, rowsMoved } from "../../ui/keys.ts";
import { drawBox } from "../../ui/pop-up.ts";
import { freshnessCheck } from "./asking.ts";
import { isWord, wordAround } from "./words.ts";

const MAX_ROWS = 8;
const MAX_LABEL_COLUMNS = 40;
const MAX_DETAIL_COLUMNS = 24;
/** The box is as wide as the widest of this many, so that scrolling does not change its shape. */
const MAX_MEASURED_CANDIDATES = 100;

/** `from` and `to` are the range that it replaces, in the text that it was offered for. */
export interface Candidate extends Extent {
  readonly label: string;
  readonly detail: string;
  /** The typed text is matched against this. */
  readonly filter: string;
  readonly insert: string;
}

export interface Offer<T extends Candidate = Candidate> {
  readonly candidates: readonly T[];
  /** More letters could bring other candidates. */
  readonly isIncomplete: boolean;
}

export interface Choice<T> {
  readonly candidate: T;
  /** This leads from the text that it was offered for to the present one. */
  readonly since: EditDiff;
}

function hasInOrder(text: string, letters: string): boolean {
  let at = 0;
  for (const letter of letters) {
    at = text.indexOf(letter, at) + 1;
    if (at === 0) return false;
  }
  return true;
}

/** Puts first those that start with what is typed, then the same in another case, then those with its letters. */
export function matching<T extends Candidate>(view: View, { candidates }: Offer<T>, since: EditDiff): T[] {
  const groups: [T[], T[], T[]] = [[], [], []];
  let [from, typed, lower] = [-1, "", ""];
  for (const candidate of candidates) {
    if (candidate.from !== from) {
      from = candidate.from;
      typed = view.text.slice(since.mapPosition(from), view.cursor);
      lower = typed.toLowerCase();
    }
    const filter = candidate.filter.toLowerCase();
    if (!hasInOrder(filter, lower)) continue;
    groups[candidate.filter.startsWith(typed) ? 0 : filter.startsWith(lower) ? 1 : 2].push(candidate);
  }
  return groups[0].concat(groups[1], groups[2]);
}

/** Makes one row of at most `columns` cells. */
function shortened(text: string, columns: number): string {
  const letters = [...text.slice(0, columns * 4).replace(/\s+/g, " ")];
  if (displayWidth(letters.join("")) <= columns) return letters.join("");
  letters.length = Math.min(letters.length, columns);
  while (displayWidth(letters.join("")) >= columns) letters.pop();
  return `${letters.join("")}…`;
}

/** Shows a list at the cursor that narrows as the word is typed on. Any other key closes it and goes through. */
export class CompletionMenu<T extends Candidate> implements Layer {
  #offer: Offer<T>;
  #since = EditDiff.none;
  /** This much had been typed when the offer was made. */
  #offeredAt = 0;
  #typed = 0;
  #matches: readonly T[] = [];
  #widths = { label: 0, detail: 0 };
  #chosen = 0;
  #top = 0;
  #area: Area | undefined;
  #isFetching = false;
  #isOpen = true;
  /** The matches are for this text. A reload can change it behind the menu. */
  #text: Rope;
  readonly #stopFollowing: Cancel;

  constructor(
    readonly view: View,
    offer: Offer<T>,
    readonly askAgain: () => Promise<Offer<T>>,
    readonly onClose: (choice: Choice<T> | undefined) => void,
  ) {
    this.#offer = offer;
    this.#text = view.text;
    this.#stopFollowing = view.document.buffer.onChange(({ diff }) => {
      this.#since = this.#since.compose(diff);
    });
    this.#narrow();
  }

  height(): number {
    return 0;
  }

  /** A menu that is not on the screen is no reason to press Esc, so it lets every Alt key through. */
  usesAltKey(_key: KeyEvent, command: string | undefined): boolean {
    const isShown = this.#isCurrent && this.#matches.length > 0;
    return !isShown || movesInList(command) || ["complete", "indent", "delete-back"].includes(command ?? "");
  }

  handle(event: InputEvent, command: string | undefined): boolean {
    if (this.#isCurrent && (this.#edit(event, command) || this.#choose(event, command))) return true;
    this.#close(undefined);
    return isCancel(event) && command !== "quit";
  }

  draw(frame: Frame): void {
    const matches = this.#matches;
    if (!this.#isCurrent || matches.length === 0) return;
    const { label, detail } = this.#widths;
    const { text, cursor } = this.view;
    const back = displayWidth(text.slice(wordAround(text, cursor).from, cursor));
    const wanted = { columns: label + (detail && detail + 2), rows: Math.min(MAX_ROWS, matches.length) };
    const area = drawBox(frame, wanted, back, (rows) =>
      matches.length > rows ? `${this.#chosen + 1}/${matches.length}` : "",
    );
    this.#area = area;
    if (!area) return;
    this.#top = clamp(this.#top, Math.max(0, this.#chosen - area.rows + 1), this.#chosen);
    matches.slice(this.#top, this.#top + area.rows).forEach((candidate, row) => {
      const name = shortened(candidate.label, label);
      const about = " ".repeat(label - displayWidth(name) + 2) + shortened(candidate.detail, detail || 1);
      if (this.#top + row === this.#chosen)
        frame.write(area, row, [" ", name, about], frame.palette.style("selection"));
      else frame.write(area, row, [" ", name, [about, "faint"]]);
    });
  }

  get #isCurrent(): boolean {
    return this.view.text === this.#text && this.view.document.workspace.view === this.view;
  }

  /** The menu makes these edits itself, so that it is up to date before the next key. */
  #edit(event: InputEvent, command: string | undefined): boolean {
    const { view } = this;
    if (!command && event.type === "key" && event.text && isWord(event.text)) {
      typeText(view, event.text);
      this.#typed++;
    } else if (command === "delete-back" && wordAround(view.text, view.cursor).from < view.cursor) {
      runCommand(view.document.workspace, command);
      this.#typed--;
    } else return false;
    this.#update();
    return true;
  }

  #choose(event: InputEvent, command: string | undefined): boolean {
    const { length } = this.#matches;
    const area = this.#area;
    if (length === 0) return false;
    const moved = rowsMoved(event, command, area?.rows ?? MAX_ROWS);
    if (isAccept(event) || command === "indent") this.#close(this.#matches[this.#chosen]);
    else if (command === "complete") this.#chosen = (this.#chosen + 1) % length;
    else if (Math.abs(moved) === 1) this.#chosen = (this.#chosen + moved + length) % length;
    else if (moved !== 0) this.#chosen = clamp(this.#chosen + moved, 0, length - 1);
    else if (event.type === "mouse" && event.action === "press" && area && contains(area, event))
      this.#close(this.#matches[this.#top + event.row - area.row]);
    else return false;
    return true;
  }

  #update(): void {
    this.#narrow();
    if (this.#offer.isIncomplete || this.#typed < this.#offeredAt) this.#refetch();
    else if (this.#matches.length === 0) this.#close(undefined);
  }

  #narrow(): void {
    this.#text = this.view.text;
    this.#matches = matching(this.view, this.#offer, this.#since);
    this.#chosen = 0;
    const widest = (part: "label" | "detail", limit: number) =>
      Math.max(
        0,
        ...this.#matches
          .slice(0, MAX_MEASURED_CANDIDATES)
          .map((each) => displayWidth(shortened(each[part], limit))),
      );
    this.#widths = {
      label: widest("label", MAX_LABEL_COLUMNS) || 1,
      detail: widest("detail", MAX_DETAIL_COLUMNS),
    };
  }

  /** Sends one request at a time, and asks again if the word has changed by the time of the answer. */
  #refetch(): void {
    if (this.#isFetching) return;
    this.#isFetching = true;
    const { workspace } = this.view.document;
    const isFresh = freshnessCheck(workspace);
    const renewing = this.askAgain().then((offer) => {
      this.#isFetching = false;
      if (!this.#isOpen || !this.#isCurrent || workspace.ending) return;
      if (!isFresh()) return this.#refetch();
      const chosen = this.#chosen > 0 ? this.#matches[this.#chosen]?.label : undefined;
      [this.#offer, this.#since, this.#offeredAt] = [offer, EditDiff.none, this.#typed];
      this.#narrow();
      this.#chosen = Math.max(
        0,
        this.#matches.findIndex(({ label }) => label === chosen),
      );
      if (this.#matches.length === 0) this.#close(undefined);
    });
    void workspace.tasks.background(renewing);
  }

  #close(candidate: T | undefined): void {
    this.#isOpen = false;
    this.#stopFollowing();
    this.onClose(candidate && { candidate, since: this.#since });
  }
}

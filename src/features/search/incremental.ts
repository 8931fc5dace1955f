import { isGrowth } from "../../editor/growth.ts";
import type { Layer } from "../../editor/layer.ts";
import { percent } from "../../editor/progress.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { InputEvent } from "../../input/events.ts";
import type { Area, Frame } from "../../screen/frame.ts";
import type { Label } from "../../screen/strip.ts";
import type { Extent } from "../../text/motions.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { Selection, startOf } from "../../text/selection.ts";
import { Field } from "../../ui/field.ts";
import { isAccept, isCancel } from "../../ui/keys.ts";
import { Modes } from "../../ui/modes.ts";
import { Finder } from "./finder.ts";
import { MatchCount } from "./match-count.ts";
import { SearchMemory } from "./memory.ts";

/** A match that ends in new text is looked for from at most this many bytes before it. */
const LOOK_BACK_BYTES = 64 << 10;

/** These are one query's results. A new query makes a new one, so late answers to an old one do no harm. */
interface Results {
  readonly finder: Finder;
  current: Extent | undefined;
  /** This settles when `current` is known. */
  found: Promise<void>;
  isSearching: boolean;
  /** A search that has found nothing has covered this many bytes. */
  searchedBytes: number;
  /** A search of new text waits its turn, and will cover all that arrives until then. */
  isQueued: boolean;
  count: MatchCount;
}

class IncrementalSearch implements Layer {
  readonly #field: Field;
  readonly #modes = new Modes();
  readonly #view: View;
  readonly #stopListening: Cancel;
  /** The cursor was at the end, where it stays as the file grows or is replaced. */
  readonly #wasFollowing: boolean;
  #origin: { selection: Selection; top: number; left: number };
  #results: Results | undefined;
  #problem: string | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly close: () => void,
  ) {
    const { view } = workspace;
    this.#view = view;
    this.#field = new Field(workspace);
    this.#origin = { selection: view.selection, top: view.window.top, left: view.window.layout.left };
    this.#wasFollowing = view.followsEndOf(view.text);
    workspace.service(SearchMemory).queries.rewind();
    this.#stopListening = view.document.buffer.onChange((change) => {
      if (isGrowth(view.document.buffer, change)) return this.#searchGrowth();
      const { diff, cause } = change;
      const { selection, top, left } = this.#origin;
      this.#origin = { selection: selection.map(diff), top: diff.mapPosition(top), left };
      const results = this.#results;
      if (cause !== "measure") this.#restart(view.cursor);
      else if (results?.current) {
        const { from, to } = results.current;
        results.current = { from: diff.mapPosition(from), to: diff.mapPosition(to) };
      }
    });
  }

  height = () => 1;
  usesAltKey = (key: InputEvent, command = "") =>
    this.#modes.uses(key, command) ||
    this.#field.uses(command) ||
    /^(up|down|search|\w+-paragraph)$/.test(command);

  handle(event: InputEvent, command: string | undefined): boolean {
    const field = this.#field;
    const { queries } = this.workspace.service(SearchMemory);
    const forward = command === "down" || command === "right";
    const backward = command === "up" || command === "left";
    if (isCancel(event)) {
      this.#goBack();
      this.#finish();
    } else if (isAccept(event)) this.workspace.tasks.run(() => this.#accept());
    else if (
      command === "previous-paragraph" ||
      command === "next-paragraph" ||
      ((forward || backward) && field.value === "")
    ) {
      queries.step(field, command === "next-paragraph" ? 1 : -1);
      this.#restart();
    } else if (forward || backward || command === "search")
      this.workspace.tasks.run(() => this.#step(!backward));
    else if (this.#modes.handle(event, command, field.value) || field.handle(event, command)) this.#restart();
    return true;
  }

  draw(frame: Frame, area: Area): void {
    this.#field.draw(frame, area, 0, "Search: ", [this.#status(), ...this.#modes.labels(this.#field.value)]);
  }

  marks(visible: readonly Extent[]) {
    return this.#results?.finder.marks(visible, this.#results.current) ?? [];
  }

  #status(): Label {
    if (this.#problem) return [this.#problem, "error"];
    if (!this.#results) return "";
    const { current, count, finder, isSearching } = this.#results;
    if (isSearching && finder.reached > 0) return `at ${percent(finder.reached)}…`;
    if (!current) return isSearching ? "…" : ["no match", "error"];
    return count.describe(current.from);
  }

  #restart(from = startOf(this.#origin.selection.primary)): void {
    this.#results?.finder.stop();
    this.#results = undefined;
    this.#problem = undefined;
    if (this.#field.value === "") {
      this.#goBack();
      return;
    }
    this.#inBackground(this.#run(from));
  }

  #inBackground(work: Promise<void>): void {
    const noteRefusal = (error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      this.#problem = error.message;
    };
    void this.workspace.tasks.background(work.catch(noteRefusal));
  }

  /** While there is no match, the text that arrives is searched, with the end of the line that it continues. */
  #searchGrowth(): void {
    const results = this.#results;
    const { document } = this.#view;
    if (!results || results.current || results.isQueued || this.#problem) return;
    results.isQueued = true;
    const search = async () => {
      results.isQueued = false;
      const { text } = document;
      if (results.current || results.searchedBytes >= text.byteLength) return;
      const from = Math.max(
        text.lineStartAt(text.offsetAtByte(results.searchedBytes)),
        text.offsetAtByte(Math.max(0, results.searchedBytes - LOOK_BACK_BYTES)),
      );
      results.searchedBytes = text.byteLength;
      const match = await results.finder.first(from, text.length);
      if (!match) return;
      this.#show(results, match);
      this.#inBackground(this.#count(results));
    };
    results.found = results.found.then(search);
    this.#inBackground(results.found);
  }

  async #count(results: Results): Promise<void> {
    const { disk } = this.#view.document;
    // The count needs all lines counted, which the status bar shows. No key waits for it.
    await disk.arriving;
    if (!results.current || results !== this.#results || disk.pages.isPutOff) return;
    results.count = new MatchCount(results.finder);
    await results.count.run(() => this.workspace.requestFrame());
  }

  async #run(from: number): Promise<void> {
    const { document } = this.#view;
    const finder = new Finder(document, this.#modes.query(this.#field.value));
    const results: Results = {
      finder,
      current: undefined,
      found: Promise.resolve(),
      isSearching: true,
      searchedBytes: document.text.byteLength,
      isQueued: false,
      count: new MatchCount(finder),
    };
    this.#results = results;
    const start = document.text.byteAt(from);
    // Keys that are already here come first: they may make this query a stale one.
    results.found = new Promise<void>((resolve) => this.workspace.host.soon(resolve)).then(() =>
      this.#find(results, () => finder.next(document.text.offsetAtByte(start))),
    );
    await results.found;
    if (results.current) await this.#count(results);
  }

  async #find(results: Results, search: () => Promise<Extent | undefined>): Promise<void> {
    results.isSearching = true;
    const finding = search().finally(() => (results.isSearching = false));
    this.#view.document.showWhile(finding.catch(() => {}));
    this.#show(results, await finding);
  }

  #show(results: Results, match: Extent | undefined): void {
    if (results !== this.#results) return;
    results.current = match;
    if (!match) {
      this.#goBack();
      return;
    }
    // The end first, so that as much of the match shows as fits.
    this.#view.window.layout.revealColumn(Math.min(match.to, this.#view.text.lineEndAt(match.from)));
    this.#view.jumpTo(match.from);
  }

  async #step(forward: boolean): Promise<void> {
    const results = this.#results;
    await results?.found.catch(() => {});
    if (!results?.current) return;
    const { finder, current } = results;
    const step = () =>
      forward ? finder.next(Math.max(current.to, current.from + 1)) : finder.previous(current.from);
    await this.#find(results, async () => (await step()) ?? results.current);
    if (results.count.misses(results.current.from)) this.#inBackground(this.#count(results));
  }

  async #accept(): Promise<void> {
    await this.#results?.found.catch(() => {});
    const { value } = this.#field;
    if (this.#problem) this.workspace.warn(this.#problem);
    else if (value !== "" && !this.#results?.current) this.workspace.warn(`No match for "${value}"`);
    this.#finish();
  }

  #goBack(): void {
    const { selection, top, left } = this.#origin;
    const { window } = this.#view;
    this.#view.select(this.#wasFollowing ? Selection.at(this.#view.text.length) : selection);
    window.top = top;
    window.layout.left = window.layout.options.wrap ? 0 : left;
  }

  #finish(): void {
    const memory = this.workspace.service(SearchMemory);
    memory.queries.remember(this.#field.value);
    memory.lastQuery = this.#results?.finder.query ?? memory.lastQuery;
    this.#results?.finder.stop();
    this.#results = undefined;
    this.#stopListening();
    this.close();
  }
}

export function search(workspace: Workspace): Promise<void> {
  return workspace.show((close) => new IncrementalSearch(workspace, close));
}

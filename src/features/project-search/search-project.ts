import { Document } from "../../editor/document.ts";
import type { Run } from "../../editor/feature.ts";
import { guardedSearch, lineQuery } from "../../editor/guarded-search.ts";
import { present } from "../../editor/opening.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { keepEnd } from "../../screen/glyphs.ts";
import { counted } from "../../text/plural.ts";
import { Rope } from "../../text/rope.ts";
import type { Cancel } from "../../text/scheduler.ts";
import type { Query } from "../../text/search.ts";
import { Modes } from "../../ui/modes.ts";
import { labelWith, PromptHistory, prompt } from "../../ui/prompt.ts";
import { Gathering } from "./gathering.ts";
import type { FoundFile } from "./listing.ts";
import { Privacy } from "./privacy.ts";
import { listOf } from "./report.ts";
import { resultParts } from "./result-parts.ts";
import { Results } from "./results.ts";
import { countsOf, resultsView } from "./results-view.ts";

const TITLE_COLUMNS = 24;
/** After the first results, more are shown this often. Each showing costs a frame. */
const SHOWING_MILLISECONDS = 50;

/** The switches stay as they were left, so that an empty entry repeats the last search. */
class Memory {
  readonly patterns = new PromptHistory();
  readonly modes = new Modes();
}

async function ask(workspace: Workspace): Promise<Query | undefined> {
  const { patterns, modes } = workspace.service(Memory);
  const last = patterns.latest;
  const searching = await workspace.files.fs.fileSearching?.();
  searching?.warmUp();
  const typed = await prompt(workspace, {
    label: labelWith("Search project", last),
    recall: patterns,
    usesAltKey: (key, command) => modes.uses(key, command),
    note: (entry) => modes.labels(entry || (last ?? "")),
    intercept(event, command, field) {
      searching?.warmUp();
      return modes.handle(event, command, field.value || (last ?? ""));
    },
  });
  const text = typed === "" ? last : typed;
  return text ? modes.query(text) : undefined;
}

/** Fills a new buffer as a file's is filled, so that a command which needs all of the text waits for the search. */
class Showing {
  readonly results: Results;
  readonly gathering: Gathering;
  readonly done: Promise<unknown>;
  /** This settles when there is something to show, or nothing will come. */
  readonly first: Promise<unknown>;
  #append: (part: Rope) => void = () => {};
  #onFirst = () => {};
  #waiting: FoundFile[] = [];
  #cancelTimer: Cancel | undefined;

  constructor(workspace: Workspace, query: Query) {
    const search = guardedSearch(workspace.host, lineQuery(query, "A project search"));
    const file = { name: `[Search: ${keepEnd(query.text, TITLE_COLUMNS)}]` };
    const document = new Document(workspace, Rope.of(""), { file });
    const results = new Results(document);
    const gathering = new Gathering(workspace, search, (found) => this.#add(found));
    this.results = results;
    this.gathering = gathering;
    resultParts.set(document, {
      document: {
        saving: async (asksName) => (await import("./writing.ts")).saveResults(results, asksName),
        closed: () => gathering.stop(),
      },
      view: (view) => resultsView(results, gathering, view),
    });
    this.done = document.disk.load(async (append) => {
      this.#append = append;
      await gathering.run();
      this.#flush();
      return { wasWritten: false };
    });
    this.first = Promise.race([this.done, new Promise<void>((resolve) => (this.#onFirst = resolve))]);
  }

  #add(file: FoundFile): void {
    const { document, listing } = this.results;
    this.#waiting.push(file);
    const { host } = document.workspace;
    const flush = () => this.#flush();
    this.#cancelTimer ??=
      listing.files.length === 0 ? host.soon(flush) : host.after(SHOWING_MILLISECONDS, flush);
  }

  #flush(): void {
    const { document, listing } = this.results;
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    const rows = this.#waiting.splice(0).map((file) => listing.add(file));
    if (rows.length === 0) return;
    this.#append(Rope.of(rows.join("")));
    document.workspace.requestFrame();
    this.#onFirst();
  }
}

function tellEnd(workspace: Workspace, { results, gathering }: Showing, { text }: Query): void {
  const { listing, document } = results;
  const { interruption, skipped } = gathering;
  if (document.isClosed) return;
  if (interruption) workspace.warn(interruption);
  else if (listing.files.length === 0) workspace.warn(`No match for "${text}"`);
  else if (workspace.document !== document) workspace.say(`Found ${countsOf(listing)}`);
  if (skipped.length > 0)
    workspace.warn(`Not searched: ${listOf(skipped.map(({ name, cause }) => ({ name, problem: cause })))}`);
  if (listing.excerptCount > 0)
    workspace.warn(`${counted(listing.excerptCount, "line is", "lines are")} too long to be edited here`);
}

export const searchProject: Run = async (workspace) => {
  const { tasks, progress } = workspace;
  const query = await ask(workspace);
  if (!query) return;
  const showing = new Showing(workspace, query);
  const { gathering, results } = showing;
  const { document, listing } = results;
  const searched = () => counted(gathering.searchedFiles, "file");
  await progress.track("Searching", searched, tasks.stoppable(showing.first)).catch((error) => {
    gathering.stop();
    throw error;
  });
  if (listing.files.length === 0) return tellEnd(workspace, showing, query);
  const former = workspace.documents.filter((each) => resultParts.has(each) && !each.modified);
  workspace.add(document, workspace.documents.indexOf(workspace.document) + 1);
  await present(workspace, document);
  workspace.view.jumpTo(document.text.lineStart(1));
  const privacy = new Privacy(results);
  void tasks.background(
    showing.done.then(() => tellEnd(workspace, showing, query)).then(() => privacy.checkAll()),
  );
  for (const each of former) await workspace.remove(each);
};

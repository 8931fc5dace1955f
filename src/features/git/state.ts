import { changeSigns, type SignStyle } from "../../editor/change-signs.ts";
import type { Document } from "../../editor/document.ts";
import type { DocumentPart, LineSign } from "../../editor/extension.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import { isVerbatim, markOf } from "../../files/format.ts";
import type { Git, Repository, Staged, Unstaged } from "../../files/repository.ts";
import { keepEnd } from "../../screen/glyphs.ts";
import { Baseline } from "../../text/baseline.ts";
import type { Extent } from "../../text/motions.ts";
import { isAbsolutePath } from "../../text/path-form.ts";
import type { Cancel } from "../../text/scheduler.ts";

const MAX_MEBIBYTES = 8;
const MAX_BYTES = MAX_MEBIBYTES << 20;
const MAX_HEAD_WIDTH = 28;

/** These give way to the signs of unsaved changes. */
const SIGNS: SignStyle = {
  added: ["┃", "inserted"],
  changed: ["┇", "changed"],
  removed: ["▔", "deleted"],
  priority: -20,
};

const REASONS: Readonly<Record<Unstaged, string>> = {
  untracked: "git does not track it",
  unmerged: "it is unmerged",
  filtered: "git stores it through a filter, which is not run",
  "too large": `it is over ${MAX_MEBIBYTES} MiB`,
};

/** From the least to the most that has to be done again. */
const NEEDS = ["nothing", "comparing", "asking"] as const;
type Need = (typeof NEEDS)[number];

/** The documents of a workspace share their repositories. */
class SharedGit {
  readonly git: Promise<Git> | undefined;

  constructor({ host }: Workspace) {
    this.git = host.git?.();
  }
}

/** The index holds an archive as it is, and the buffer what is in it. */
async function isUnpacked({
  buffer: { saved },
  disk: { size, format },
  workspace,
}: Document): Promise<boolean> {
  if (size === undefined) return false;
  const { onDisk } = format;
  if (isVerbatim(onDisk)) return size !== saved.text.byteLength + markOf(onDisk).length;
  const { encodeText } = await import("../../files/encode.ts");
  let encoded = 0;
  for await (const batch of encodeText(saved.text, onDisk, workspace.host))
    for (const piece of batch) encoded += piece.length;
  return size !== encoded;
}

/** Keeps a document's branch and its baseline in git's index. Git is asked only about a document that is shown. */
export class GitState implements DocumentPart {
  #repository: Repository | undefined;
  #stopWatching: Cancel | undefined;
  #head: string | undefined;
  #staged: Staged | Unstaged | undefined;
  /** A string says why there is no baseline. */
  #marks: Baseline | string = "";
  #need: Need = "asking";
  #isPlanned = false;
  #refreshing: Promise<void> | undefined;

  constructor(readonly document: Document) {}

  get hasMarks(): boolean {
    return this.#baseline?.changes.isEmpty === false;
  }

  get #baseline(): Baseline | undefined {
    return this.document.settings.git && typeof this.#marks !== "string" ? this.#marks : undefined;
  }

  signs(visible: Extent): LineSign[] | undefined {
    this.#refreshIfShown();
    return this.#baseline && changeSigns(this.#baseline, visible, SIGNS);
  }

  status(): string | undefined {
    this.#refreshIfShown();
    return this.document.settings.git ? this.#head : undefined;
  }

  /** Gives the baseline once it is up to date, or the reason that there is none. */
  async current(): Promise<Baseline | string> {
    if (!this.document.settings.git) return "the setting git is off";
    this.#repository?.check();
    if (!this.#baseline) this.#need = "asking";
    await this.#refresh();
    return this.#marks;
  }

  opened(): void {
    this.#refreshIfShown();
  }

  /** The marks of another file must not be shown, nor reverted to, while git is asked. */
  renamed(): void {
    this.#setMarks("");
    this.#needs("asking");
  }

  /** Edits that were composed may mark more lines than differ, as when they undo one another in another way. */
  saved(): void {
    this.#needs(this.#repository ? "comparing" : "asking");
  }

  reloaded(): void {
    this.#needs("comparing");
  }

  changed(): void {
    if (this.#baseline && this.document.text.byteLength > MAX_BYTES) this.#needs("comparing");
  }

  focused(): void {
    if (this.#repository) this.#repository.check();
    else this.#needs("asking");
  }

  closed(): void {
    this.#use(undefined);
    this.#setMarks("");
  }

  #needs(need: Need): void {
    if (NEEDS.indexOf(need) > NEEDS.indexOf(this.#need)) this.#need = need;
    this.#refreshIfShown();
  }

  #refreshIfShown(): void {
    if (this.#need === "nothing" || this.#refreshing || this.#isPlanned) return;
    const { workspace, settings } = this.document;
    if (!settings.git || !workspace.panes.all.some(({ view }) => view.document === this.document)) return;
    this.#isPlanned = true;
    // Starting a program holds the thread for milliseconds.
    void workspace.tasks.afterKeys(() => {
      this.#isPlanned = false;
      return this.#refresh();
    });
  }

  #refresh(): Promise<void> {
    this.#refreshing ??= this.#catchUp().finally(() => (this.#refreshing = undefined));
    return this.#refreshing;
  }

  async #catchUp(): Promise<void> {
    const { document } = this;
    while (this.#need !== "nothing" && !document.isClosed) {
      const { file } = document;
      const need = this.#need;
      this.#need = "nothing";
      let marks: Baseline | string;
      try {
        if (need === "asking") await this.#ask();
        marks = await this.#compare();
      } catch (error) {
        marks = describeError(error);
        document.workspace.log.write("warn", "git", () => `asking git: ${marks}`);
      }
      this.#setMarks(marks);
      if (document.isClosed || document.file !== file) this.#setMarks("");
      document.workspace.requestFrame();
    }
  }

  async #ask(): Promise<void> {
    const { file, workspace, namesPipe } = this.document;
    const known = typeof this.#staged === "object" ? this.#staged : undefined;
    const path = namesPipe ? undefined : file?.realPath;
    this.#staged = undefined;
    try {
      const git = await workspace.service(SharedGit).git;
      this.#use(path && isAbsolutePath(path) ? await git?.repositoryOf(path) : undefined);
    } catch (error) {
      this.#use(undefined);
      throw error;
    }
    const repository = this.#repository;
    if (!repository || !path) return;
    const head = await repository.head().catch((error) => {
      this.#head = undefined;
      throw error;
    });
    const [, branch = head, operation = ""] = /^(.*)( \(.*\))$/.exec(head) ?? [];
    this.#head = keepEnd(branch, MAX_HEAD_WIDTH) + operation;
    workspace.requestFrame();
    const isTooLarge = (this.document.disk.size ?? 0) > MAX_BYTES;
    this.#staged = isTooLarge ? undefined : await repository.staged(path, MAX_BYTES, known);
  }

  async #compare(): Promise<Baseline | string> {
    const { document } = this;
    const { disk, buffer } = document;
    if (!this.#repository) return "it is in no repository";
    if (typeof this.#staged === "string") return REASONS[this.#staged];
    const isTooLarge = () => Math.max(disk.size ?? 0, document.text.byteLength) > MAX_BYTES;
    if (!isTooLarge()) await disk.loading;
    if (isTooLarge()) return REASONS["too large"];
    if (!disk.isWhole) return "only a part of it was read";
    if (await isUnpacked(document)) return "it is compressed";
    if (!this.#staged) await this.#ask();
    const staged = this.#staged;
    if (typeof staged !== "object") return REASONS[staged ?? "untracked"];
    const text = await (await import("./staged-text.ts")).stagedText(document, staged);
    return text
      ? Baseline.compare(text, buffer, (one, other) => document.compare(one, other))
      : "it is binary";
  }

  #use(found: Repository | undefined): void {
    const repository = this.document.isClosed ? undefined : found;
    if (repository === this.#repository) return;
    this.#stopWatching?.();
    this.#head = undefined;
    this.#repository = repository;
    this.#stopWatching = repository?.watch(() => this.#needs("asking"));
  }

  #setMarks(marks: Baseline | string): void {
    if (typeof this.#marks !== "string") this.#marks.close();
    this.#marks = marks;
  }
}

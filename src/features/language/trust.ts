import type { Workspace } from "../../editor/workspace.ts";
import { describeError, quietly } from "../../files/errors.ts";
import { readSmallFile } from "../../files/small-file.ts";
import { companionPath, OWNER_ONLY, writeContent } from "../../files/writing.ts";
import { encode } from "../../text/utf8.ts";
import { type Project, sameProject } from "./project.ts";

const MAX_ANSWERS = 1000;

interface Answer extends Project {
  readonly trusted: boolean;
}

/** A line that is damaged is no answer, and so gives no trust. */
function parseAnswer(line: string): Answer[] {
  try {
    const { root, command, trusted } = JSON.parse(line) as Partial<Answer>;
    return typeof root === "string" && Array.isArray(command) && typeof trusted === "boolean"
      ? [{ root, command, trusted }]
      : [];
  } catch {
    return [];
  }
}

/** Knows which servers may run where. The file is read anew each time, since other editors write it too. */
export class Trust {
  /** No file holds these answers. */
  #unsaved: readonly Answer[] = [];
  readonly #path: string | undefined;

  constructor(readonly workspace: Workspace) {
    const { stateFolder } = workspace.options;
    this.#path = stateFolder && workspace.files.fs.resolve(stateFolder, "trusted.jsonl");
  }

  async trustsAnything(): Promise<boolean> {
    return (await this.#answers()).some(({ trusted }) => trusted);
  }

  /** Resolves to undefined if the user has not said. */
  async answerFor(project: Project): Promise<boolean | undefined> {
    return (await this.#answers()).findLast((answer) => sameProject(answer, project))?.trusted;
  }

  async remember(project: Project, trusted: boolean): Promise<void> {
    const others = (await this.#answers()).filter((answer) => !sameProject(answer, project));
    const answer = { ...project, trusted };
    const isSaved = await this.#write([...others, answer].slice(-MAX_ANSWERS));
    this.#unsaved = isSaved ? [] : [...this.#unsaved, answer];
  }

  /** Drops the answers for every project that holds `file`, and gives their folders. */
  async forget(file: string): Promise<string[]> {
    const stays = ({ root }: Answer) => !file.startsWith(root.replace(/\/?$/, "/"));
    const answers = await this.#answers();
    const roots = new Set(answers.filter((answer) => !stays(answer)).map(({ root }) => root));
    this.#unsaved = this.#unsaved.filter(stays);
    if (roots.size > 0) await this.#write(answers.filter(stays));
    return [...roots];
  }

  async #answers(): Promise<Answer[]> {
    const text = this.#path && (await readSmallFile(this.workspace.files, this.#path).catch(() => ""));
    return [...(text ? text.trim().split("\n").flatMap(parseAnswer) : []), ...this.#unsaved];
  }

  async #write(answers: readonly Answer[]): Promise<boolean> {
    const path = this.#path;
    if (!path) return false;
    const { fs } = this.workspace.files;
    const temporary = companionPath(fs, fs.dirname(path), path, "tmp");
    try {
      await fs.mkdir(fs.dirname(path), 0o700);
      const handle = await fs.open(temporary, "create", OWNER_ONLY);
      const lines = answers.map((answer) => encode(`${JSON.stringify(answer)}\n`));
      await writeContent(handle, [lines]).finally(() => handle.close());
      await fs.rename(temporary, path);
      return true;
    } catch (error) {
      await quietly(fs.unlink(temporary));
      this.workspace.warn(`Cannot write ${path}: ${describeError(error)}`);
      return false;
    }
  }
}

/** Asks git about one repository, with the commands that `run-git.ts` allows. None of them writes to it. */

import fs from "node:fs";
import type { Repository, Staged, Unstaged } from "../files/repository.ts";
import type { Cancel } from "../text/scheduler.ts";
import type { GitPlace } from "./git.ts";
import { GitWatch } from "./git-watch.ts";
import { systemPath } from "./names.ts";
import { path } from "./path.ts";
import { runGit } from "./run-git.ts";
import { type HelperResult, TooMuchOutput } from "./run-helper.ts";

/** Each of these names in git's folder tells of something that is under way. The first one counts. */
const OPERATIONS = {
  "rebase-apply/applying": "applying",
  "rebase-apply": "rebasing",
  "rebase-merge": "rebasing",
  MERGE_HEAD: "merging",
  CHERRY_PICK_HEAD: "cherry-picking",
  REVERT_HEAD: "reverting",
  BISECT_LOG: "bisecting",
};
const ATTRIBUTES = ["filter", "ident", "working-tree-encoding", "text", "crlf", "eol"] as const;
const MAX_NAME_BYTES = 4096;
const SHORT_ID_LENGTH = 7;

type Attributes = Readonly<Record<(typeof ATTRIBUTES)[number], string>>;

const hasValue = (attribute: string): boolean => !["unspecified", "unset", "set"].includes(attribute);
const branchIn = (reference: string): string | undefined => /^refs\/(?:heads\/)?(.+)/.exec(reference)?.[1];

function required(result: HelperResult): HelperResult {
  if (result.succeeded) return result;
  const lines = result.errors.trim().split("\n");
  const cause = lines.findLast((line) => line.startsWith("fatal: "))?.slice("fatal: ".length) ?? lines[0];
  throw new Error(cause?.slice(0, 200) || "git has failed");
}

/** A stranger's repository may have a pipe or a device under any name, so only a short, plain file is read. */
async function readName(file: string): Promise<string> {
  const stats = await fs.promises.stat(systemPath(file)).catch(() => undefined);
  if (!stats?.isFile() || stats.size > MAX_NAME_BYTES) return "";
  return fs.promises.readFile(systemPath(file), "utf8").catch(() => "");
}

class GitRepository implements Repository {
  readonly #watch: GitWatch;
  #head: { readonly stamp: string; readonly name: Promise<string> } | undefined;

  constructor(
    readonly place: GitPlace,
    readonly env: NodeJS.ProcessEnv,
    readonly gitFolder: string,
    readonly hasWorkTree: boolean,
  ) {
    this.#watch = new GitWatch(gitFolder, ["HEAD", "index", "reftable", ...Object.keys(OPERATIONS)]);
  }

  head(): Promise<string> {
    const stamp = this.#watch.stamp();
    if (this.#head?.stamp === stamp) return this.#head.name;
    const name = this.#readHead();
    name.catch(() => (this.#head = undefined));
    this.#head = { stamp, name };
    return name;
  }

  async staged(realPath: string, maxBytes: number, known?: Staged): Promise<Staged | Unstaged> {
    if (!this.hasWorkTree) return "untracked";
    const name = path.relative(this.place.folder, realPath);
    const records = required(await this.#run(["ls-files", "-z", "--stage", "--", name])).output.split("\0");
    const record = records.find((each) => each.slice(each.indexOf("\t") + 1) === name);
    const [, id, stage] = /^100\d{3} ([\da-f]+) (\d)\t/.exec(record ?? "") ?? [];
    if (id === undefined) return "untracked";
    if (stage !== "0") return "unmerged";
    const attributes = await this.#attributes(name);
    if (hasValue(attributes.filter)) return "filtered";
    const bytes = known?.id === id ? known.bytes : await this.#blob(id, maxBytes);
    if (!bytes) return "too large";
    return {
      id,
      bytes,
      convertsLineEnds: await this.#convertsLineEnds(attributes, bytes),
      convertsEncoding: hasValue(attributes["working-tree-encoding"]),
      convertsIds: attributes.ident === "set",
    };
  }

  watch(listener: () => void): Cancel {
    return this.#watch.add(listener);
  }

  check(): void {
    this.#watch.check();
  }

  #run(words: readonly string[], maxBytes?: number): Promise<HelperResult> {
    return runGit([...this.place.options, ...words], this.place.folder, this.env, { maxBytes });
  }

  async #readHead(): Promise<string> {
    const inGitFolder = (name: string) => `${this.gitFolder}/${name}`;
    const [file, operation] =
      Object.entries(OPERATIONS).find(([name]) => fs.existsSync(systemPath(inGitFolder(name)))) ?? [];
    // A rebase detaches the head, and notes the branch that it will move.
    const rebased =
      operation === "rebasing" ? branchIn(await readName(inGitFolder(`${file}/head-name`))) : undefined;
    const branch = rebased ?? branchIn((await this.#run(["symbolic-ref", "--quiet", "HEAD"])).output);
    if (branch) return operation ? `${branch} (${operation})` : branch;
    const { output } = required(await this.#run(["rev-parse", "--verify", "HEAD"]));
    return `${output.slice(0, SHORT_ID_LENGTH)} (${operation ?? "detached"})`;
  }

  /** Git answers with the name, the attribute and its value, for each attribute in turn. */
  async #attributes(name: string): Promise<Attributes> {
    const { output } = required(await this.#run(["check-attr", "-z", ...ATTRIBUTES, "--", `./${name}`]));
    const words = output.split("\0");
    return Object.fromEntries(
      ATTRIBUTES.map((each, index) => [each, words[index * 3 + 2] ?? ""]),
    ) as Attributes;
  }

  async #blob(id: string, maxBytes: number): Promise<Uint8Array | undefined> {
    try {
      return required(await this.#run(["cat-file", "blob", id], maxBytes)).bytes;
    } catch (error) {
      if (error instanceof TooMuchOutput) return undefined;
      throw error;
    }
  }

  /** `crlf` is the older name of `text`. Where git has to guess, it leaves a file alone that it stores with CRLF. */
  async #convertsLineEnds({ text, crlf, eol }: Attributes, bytes: Uint8Array): Promise<boolean> {
    const rule = text === "unspecified" ? crlf : text;
    if (rule === "unset") return false;
    if (rule === "set" || rule === "input" || (rule !== "auto" && hasValue(eol))) return true;
    if (Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes("\r\n")) return false;
    if (rule === "auto") return true;
    const { succeeded, output } = await this.#run(["config", "-z", "--get-regexp", "^core\\.autocrlf$"]);
    // The last entry counts. It has its value after a line break, and without one it is true.
    return succeeded && !/\n(?:false|no|off|0|)\0$/i.test(output);
  }
}

export async function openRepository(place: GitPlace, env: NodeJS.ProcessEnv): Promise<Repository> {
  const words = [...place.options, "rev-parse", "--is-inside-work-tree", "--absolute-git-dir"];
  const { output } = required(await runGit(words, place.folder, env));
  return new GitRepository(place, env, output.slice(output.indexOf("\n") + 1, -1), output.startsWith("true"));
}

/** The source of `ssh://` names. The local source does the reading, through the servers' file system. */

import type { Draft, FileName } from "../../editor/draft.ts";
import type { FileAccess } from "../../editor/file-access.ts";
import type { Denial, Source, Written } from "../../editor/source.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { DecodeOptions } from "../../files/decode.ts";
import { describeError, FileError } from "../../files/errors.ts";
import type { FileSystem } from "../../files/file-system.ts";
import type { OpenedFile } from "../../files/load.ts";
import type { KnownFile, Reread } from "../../files/reread.ts";
import { confirmUnforeseen } from "../../ui/question.ts";
import { CatchingUp } from "./catching-up.ts";
import { remoteFileSystem } from "./file-system.ts";
import { LinkFailure } from "./link.ts";
import { RemoteView } from "./remote-view.ts";
import { type RemoteSave, saveOver } from "./saving.ts";
import { NeedsLogin, Server } from "./server.ts";
import { split, targetOf } from "./url.ts";

/** When the editor ends, a save that is under way gets this long. The journal has its text in any case. */
const LAST_SAVE_MILLISECONDS = 3000;

export class Remote {
  readonly files: FileSystem;
  readonly #catchingUp: CatchingUp;
  readonly #servers = new Map<string, Server>();
  readonly #parts = new WeakMap<View, RemoteView>();
  /** Each name's file was like this when it was last read. A save's own check is the last reading before it. */
  readonly #lastSeen = new Map<string, RemoteSave["replaces"]>();

  constructor(readonly workspace: Workspace) {
    this.files = remoteFileSystem(workspace.files, (url) => this.#serverOf(url));
    this.#catchingUp = new CatchingUp(workspace, (url) => this.#serverOf(url));
    workspace.onClose.add(() => this.#close());
  }

  async connect(name: string): Promise<FileSystem> {
    await this.#logIn(name).catch((error) => {
      // Text that has waited was meant for a file that is not coming.
      this.workspace.typeAhead.discardIfText();
      if (error instanceof Refusal) throw error;
      // A password in the URL is not repeated.
      const host = split(name)[0].replace(/:.*@/s, "@");
      throw new Refusal(`Cannot connect${host && ` to ${host}`}: ${describeError(error)}`);
    });
    await this.#catchingUp.finish(name);
    return this.files;
  }

  /** Gives the source to try again with, if what was lacking was a login. */
  async logInAfter({ error, file, source }: Denial): Promise<Source | undefined> {
    if (!(error instanceof NeedsLogin)) return undefined;
    const question = `The connection to ${split(file.name)[0]} was lost. Connect again?`;
    if (error.isLate && !(await confirmUnforeseen(this.workspace, question))) return undefined;
    await this.#logIn(file.name).catch((failure) => {
      throw new FileError("ECANCELED", describeError(failure));
    });
    return source;
  }

  async locate(name: string): Promise<FileName> {
    const url = await this.files.realpath(name).catch((error) => {
      // A save that has just succeeded must not fail for this.
      const known = this.workspace.documents.find(({ file }) => file?.name === name)?.file?.remote;
      if (known && (error instanceof LinkFailure || error instanceof NeedsLogin)) return known.url;
      throw error;
    });
    return { name, remote: { url, paths: [this.files.resolve(name), url].map((each) => split(each)[1]) } };
  }

  async open(file: FileName, options: DecodeOptions): Promise<OpenedFile> {
    const opened = await this.#local().open(this.#withPath(file), options);
    if (!opened.stamp && file.name.endsWith("/")) throw new FileError("ENOENT");
    return opened;
  }

  async reread(file: FileName, known: KnownFile): Promise<Reread> {
    const found = await this.#local().reread(this.#withPath(file), known);
    this.#lastSeen.set(file.name, found.state === "missing" ? "missing" : found.stamp);
    return found;
  }

  write(file: FileName, draft: Draft, isChecked: unknown): Promise<Written> {
    const replaces = isChecked ? (this.#lastSeen.get(file.name) ?? "missing") : "anything";
    const save: FileAccess["save"] = (url, _, convert) =>
      saveOver(this.#serverOf(url), { path: split(url)[1], draft, convert, replaces }, this.workspace.host);
    return this.#local(save).write(this.#withPath(file), draft);
  }

  async browse(name: string): Promise<void> {
    await this.#local().browse?.(
      (await this.workspace.tasks.stoppable(this.locate(name))).remote?.url ?? name,
    );
  }

  partOf(view: View): RemoteView | undefined {
    const { file } = view.document;
    if (!file?.remote) return undefined;
    const part = this.#parts.get(view) ?? new RemoteView(view, (name) => this.#serverOf(name));
    this.#parts.set(view, part);
    return part;
  }

  async #logIn(name: string): Promise<void> {
    await this.#serverOf(name).logIn();
  }

  /** The source of local files knows encodings, growth and archives. */
  #local(save: FileAccess["save"] = () => Promise.reject(new FileError("EROFS"))): Source {
    const { workspace } = this;
    return workspace
      .sourceFor("/")
      .through?.({ files: { ...workspace.files, fs: this.files }, save }) as Source;
  }

  /** Only the source of `#local` sees this path, which it looks up in the servers' file system. */
  #withPath(file: FileName): FileName {
    return { ...file, path: this.files.resolve(file.name) };
  }

  #serverOf(url: string): Server {
    const { workspace } = this;
    const [authority] = split(url);
    const { ssh } = workspace.host;
    if (!ssh) throw new FileError("ENOSYS", "this editor starts no ssh");
    const changed = () => {
      this.#catchingUp.follow(server);
      workspace.requestFrame();
    };
    const server: Server =
      this.#servers.get(authority) ?? new Server(workspace, ssh, targetOf(authority), changed);
    this.#servers.set(authority, server);
    return server;
  }

  async #close(): Promise<void> {
    const { documents, tasks } = this.workspace;
    await tasks.briefly(
      Promise.all(documents.map(({ disk }) => disk.readyToClose())),
      LAST_SAVE_MILLISECONDS,
    );
    for (const server of this.#servers.values()) server.close();
  }
}

/**
 * Keeps the link to one server. Any request connects again, but quietly: only a command hands the terminal over. So a
 * key in the agent costs no flicker and no wait, and no password prompt comes up under the user's typing.
 */

import type { Ssh } from "../../editor/host.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { FileError } from "../../files/errors.ts";
import { Link, LinkFailure } from "./link.ts";
import type { Target } from "./url.ts";

/** These complaints mean that ssh, a jump host or a proxy would have asked. ssh does not translate them. */
const WOULD_ASK = /Permission denied|verification failed|authentication fail|ssh would ask|\btty\b/i;
/** This question does not come again once it has been answered. */
const HOST_KEY = /Host key verification failed|continue connecting/;

/** The code makes it a denial, for which the editor offers a way on. */
export class NeedsLogin extends FileError {
  /** It is late if it has come up so long after the command that the user is doing something else. */
  constructor(readonly isLate = false) {
    super("EACCES", "ssh has to ask before it connects");
  }
}

export class Server {
  #link: Link | undefined;
  #opening: Promise<Link> | undefined;
  /** While ssh has a question, a quiet attempt would only fail, and might count against the user. */
  #question: "host key" | "password" | undefined;
  #isClosed = false;
  #home: string | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly ssh: Ssh,
    readonly target: Target,
    /** This is called when `state` may have changed. */
    private readonly changed: () => void,
  ) {}

  get state(): "online" | "silent" | "offline" {
    return !this.#link?.isOpen ? "offline" : this.#link.isSilent ? "silent" : "online";
  }

  /** Puts the home folder in the place of a leading `/~`, once that is known. */
  expand(path: string): string {
    const home = this.#home?.replace(/\/$/, "");
    return home === undefined ? path : path.replace(/^\/~(?=\/|$)/, () => home) || "/";
  }

  /** Connects, with the terminal handed over if ssh has to ask. Only a command may call this. */
  async logIn(): Promise<void> {
    const { surface, tasks, progress, typeAhead } = this.workspace;
    try {
      const connecting = tasks.stoppable(this.use(async () => {}));
      await progress.track(`Connecting to ${this.target.authority}`, () => "", connecting);
    } catch (error) {
      if (!(error instanceof NeedsLogin)) throw error;
      // What has been typed meanwhile may be the start of the password.
      typeAhead.discardIfText();
      await surface.without(async () => {
        await this.#open(true);
        if (this.#question === "host key") this.#question = undefined;
      });
    }
  }

  /**
   * Runs `task` on a link. An earlier link may have died unnoticed, and an earlier attempt may have begun while the
   * network was away. So after their `LinkFailure` the task gets one new link.
   */
  async use<T>(task: (link: Link) => Promise<T>): Promise<T> {
    const isEarlier = this.#link?.isOpen || this.#opening !== undefined;
    try {
      return await task(await this.#connected());
    } catch (error) {
      if (!(error instanceof LinkFailure) || !isEarlier) throw error;
      const link = await this.#connected().catch((failure) => {
        throw failure instanceof NeedsLogin ? new NeedsLogin(error.code === "ETIMEDOUT") : failure;
      });
      return task(link);
    }
  }

  close(): void {
    this.#isClosed = true;
    this.#link?.close();
  }

  async #connected(): Promise<Link> {
    if (this.#link?.isOpen) return this.#link;
    if (this.#question) throw new NeedsLogin();
    this.#opening ??= this.#open(false).finally(() => (this.#opening = undefined));
    return this.#opening;
  }

  async #open(mayAsk: boolean): Promise<Link> {
    if (this.#isClosed) throw new FileError("ECANCELED", "the connection was closed");
    const { workspace, ssh, changed } = this;
    const link = new Link({ ssh, scheduler: workspace.host, changed }, this.target);
    this.#link = link;
    try {
      await link.open(mayAsk);
    } catch (error) {
      if (mayAsk || !WOULD_ASK.test(link.errors)) throw error;
      this.#question = HOST_KEY.test(link.errors) ? "host key" : "password";
      throw new NeedsLogin();
    }
    this.#home = link.home;
    changed();
    return link;
  }
}

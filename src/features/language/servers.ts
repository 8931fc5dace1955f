import type { Document } from "../../editor/document.ts";
import type { Programs } from "../../editor/host.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import type { Client } from "../../lsp/client.ts";
import { isTooLarge, Link, type Server, serverMessage } from "./link.ts";
import { LinkHolder } from "./link-holder.ts";
import { type Project, projectOf, sameCommand, sameProject } from "./project.ts";
import { ProjectWatch } from "./project-watch.ts";
import { ServerSettings } from "./server-settings.ts";
import { commandsFor, howToInstall } from "./server-table.ts";
import { Signatures } from "./signature.ts";

const MAX_SERVERS = 8;

/** Keeps one server for each project and command, and the documents that they are told of. */
export class Servers {
  running: readonly Server[] = [];
  #failed: readonly Project[] = [];
  readonly #stopping = new Set<Promise<void>>();

  constructor(readonly workspace: Workspace) {
    workspace.preferences.onConfigure.add(() => {
      for (const { client } of this.running) client.configure();
    });
    workspace.onClose.add(async () => {
      for (const server of this.running) this.stop(server);
      await Promise.all(this.#stopping);
    });
  }

  get links(): Link[] {
    return this.workspace.documents.flatMap((document) => this.linkOf(document) ?? []);
  }

  linkOf(document: Document): Link | undefined {
    return document.service(LinkHolder).link;
  }

  hasFailed(project: Project): boolean {
    return this.#failed.some((other) => sameProject(other, project));
  }

  /** Makes sure that a trusted project has its server, and that the server has all of its open files. */
  async start(project: Project, program: string): Promise<void> {
    const { workspace } = this;
    const members: Document[] = [];
    // Of very many files, those that no feature has attached to yet join when they are first shown.
    const attached = workspace.documents.filter(({ parts }) => parts.all.length > 0);
    for (const document of attached.filter((each) => this.#fits(each, project))) {
      await document.disk.arriving;
      const own = await projectOf(document);
      if (own && sameProject(own, project)) members.push(document);
    }
    const { Client } = await import("../../lsp/client.ts");
    if (workspace.ending || members.length === 0) return;
    const server =
      this.running.find((each) => sameProject(each.project, project)) ??
      this.#launch(Client, project, program, members);
    for (const document of members) this.adopt(document, server);
  }

  /** Links a document to a server. It may be a file outside the project that the server has pointed to. */
  adopt(document: Document, server: Server): void {
    const path = document.file?.realPath;
    if (!path || document.disk.arriving || server.client.hasEnded || !this.#fits(document, server.project))
      return;
    const holder = document.service(LinkHolder);
    holder.link = new Link(document, server, path, () => {
      holder.link = undefined;
    });
  }

  stop({ client }: Server): void {
    const stopping = client.stop().then(() => void this.#stopping.delete(stopping));
    this.#stopping.add(stopping);
  }

  #fits(document: Document, { command }: Project): boolean {
    if (document.disk.isSecret) return false;
    const isWhole = !document.isClosed && document.disk.status !== "partial" && !isTooLarge(document);
    return (
      isWhole && !this.linkOf(document) && commandsFor(document).some((each) => sameCommand(each, command))
    );
  }

  #makeRoom(): void {
    if (this.running.length < MAX_SERVERS) return;
    const unused = this.running.find((server) => !this.links.some((link) => link.server === server));
    if (!unused) throw new Refusal(`No more than ${MAX_SERVERS} language servers run at once`);
    this.stop(unused);
  }

  #launch(Kind: typeof Client, project: Project, program: string, members: readonly Document[]): Server {
    const { workspace } = this;
    const { fs } = workspace.files;
    const [command = "", ...args] = project.command;
    const name = fs.basename(command);
    this.#makeRoom();
    this.#failed = this.#failed.filter((other) => !sameProject(other, project));
    workspace.log.write("info", "lsp", () => `starting ${program} in ${project.root}`);
    const settings = new ServerSettings(workspace, project.command);
    for (const document of members) settings.add(document);
    let watch: ProjectWatch | undefined;
    const client = new Kind({
      name,
      root: project.root,
      processId: fs.processId,
      scheduler: workspace.host,
      start(listener) {
        try {
          return (workspace.host.programs as Programs).start([program, ...args], project.root, listener);
        } catch (error) {
          throw new Refusal(`${name} cannot start: ${describeError(error)}`);
        }
      },
      log: (level, describe) => workspace.log.write(level, "lsp", () => `${name}: ${describe()}`),
      settings: (path) => settings.treeFor(path),
      watch: fs.watchFolder && (() => (watch ??= this.#watch(server))),
      onChange: () => workspace.requestFrame(),
      onWarning: (text) => workspace.warn(serverMessage(server, text)),
      onEnd: (fault) => {
        watch?.stop();
        this.#ended(server, fault, howToInstall(members[0]?.language.id ?? "", command));
      },
    });
    const server: Server = { name, project, client, settings };
    this.running = [...this.running, server];
    // From now on, keys are looked at for the start of a call.
    workspace.service(Signatures);
    return server;
  }

  #watch({ name, project, client }: Server): ProjectWatch {
    const { files, log } = this.workspace;
    return new ProjectWatch(files, project.root, {
      onChanges: (changes) => client.filesChanged(changes),
      onLimit: () => log.write("warn", "lsp", () => `${name}: not all of ${project.root} can be watched`),
    });
  }

  #ended(server: Server, fault: string | undefined, install: string | undefined): void {
    this.running = this.running.filter((other) => other !== server);
    for (const link of this.links) if (link.server === server) link.close();
    if (fault === undefined) return;
    this.stop(server);
    this.#failed = [...this.#failed, server.project];
    // A version manager's stand-in is on PATH even where the server is not installed.
    const hasStarted = Object.keys(server.client.capabilities).length > 0;
    const advice = install && !hasStarted ? `; if it is not installed properly: ${install}` : "";
    this.workspace.warn(serverMessage(server, fault) + advice);
  }
}

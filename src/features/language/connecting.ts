/** Finds a document's server, and asks the user whether it may run. */

import type { Document } from "../../editor/document.ts";
import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import { question } from "../../ui/question.ts";
import { isTooLarge, type Link, TOO_LARGE } from "./link.ts";
import { type Project, projectOf } from "./project.ts";
import { commandsFor, howToInstall, isDialect } from "./server-table.ts";
import { Servers } from "./servers.ts";
import { Trust } from "./trust.ts";

/** There is no server, and the user has no reason to expect one. */
export class NoServer extends Refusal {}

/** Gives the project, and the place where its server is installed. */
async function locate(document: Document): Promise<{ project: Project; program: string }> {
  const { workspace, language, settings } = document;
  const { programs } = workspace.host;
  const name = commandsFor(document)[0]?.[0];
  if (!programs) throw new NoServer("This editor starts no language servers");
  if (isDialect(document))
    throw new NoServer(`The usual ${language.name} server would misread ${document.name}`);
  if (name === undefined)
    throw new NoServer(`${language.name} has no language server; set server in [language.${language.id}]`);
  if (document.disk.isSecret) throw new NoServer("A file that only root can read goes to no language server");
  if (document.file?.remote) throw new NoServer("A file on another machine has no language server");
  if (!document.file?.realPath) throw new NoServer("A language server needs a file; save the buffer first");
  if (isTooLarge(document)) throw new NoServer(`${document.name} ${TOO_LARGE}`);
  const project = await projectOf(document);
  const program = project && programs.find(project.command[0] ?? "");
  if (project && program) return { project, program };
  // Only a server that the user has named is missed by a completion, which has words to offer without one.
  const Kind = settings.server ? Refusal : NoServer;
  throw new Kind(describeMissing(document, name));
}

function describeMissing({ language, settings }: Document, name: string): string {
  if (name.includes("/")) return `The language server ${name} is no program`;
  const hasTwo = name === "typescript-language-server" && !settings.server;
  const fact = hasTwo ? `Neither tsc 7 nor ${name} is on PATH` : `The language server ${name} is not on PATH`;
  const how = howToInstall(language.id, hasTwo ? "tsc" : name);
  return how ? `${fact}; to install it: ${how}` : fact;
}

async function requireTrust({ workspace }: Document, project: Project, askAgain: boolean): Promise<void> {
  const trust = workspace.service(Trust);
  let trusted = await workspace.tasks.stoppable(trust.answerFor(project));
  if (trusted === undefined || (!trusted && askAgain)) {
    const answer = await question(
      workspace,
      `Start ${project.command.join(" ")} in ${project.root}? It can run the project's code. y/n`,
      "yn",
      // The user who asks for a completion goes on typing, and a word may well hold a y.
      { ignoresTypedAnswers: true },
    );
    if (!answer) throw new NoServer("The language server was not started");
    trusted = answer === "y";
    await workspace.tasks.stoppable(trust.remember(project, trusted));
  }
  if (!trusted)
    throw new NoServer(`This project is not trusted; ${workspace.keyFor("start-server")} asks again`);
}

/** Starts the server if need be, without waiting for it. Only a command may call this, as it may ask. */
export async function connect(document: Document, askAgain = false): Promise<Link> {
  const { tasks } = document.workspace;
  const servers = document.workspace.service(Servers);
  const link = servers.linkOf(document);
  if (link) return link;
  const { project, program } = await tasks.stoppable(locate(document));
  await requireTrust(document, project, askAgain);
  await tasks.stoppable(servers.start(project, program));
  const started = servers.linkOf(document);
  if (!started) throw new Refusal(`${document.name} has no language server`);
  return started;
}

/** A server that has failed is left alone until the user asks for it. */
export async function connectIfTrusted(document: Document): Promise<void> {
  const { workspace } = document;
  const servers = workspace.service(Servers);
  const { project, program } = await locate(document).catch((error): Record<string, never> => {
    if (error instanceof Refusal) return {};
    throw error;
  });
  if (
    project &&
    program &&
    !servers.hasFailed(project) &&
    (await workspace.service(Trust).answerFor(project))
  )
    await servers.start(project, program);
}

export const startServer: Run = async (workspace) => {
  const { document, tasks } = workspace;
  const servers = workspace.service(Servers);
  const former = servers.linkOf(document)?.server;
  if (former) servers.stop(former);
  const { name, client, project } = (await connect(document, true)).server;
  workspace.say(`Starting ${name}…`);
  void tasks.background(
    client.ready.then(() => client.hasEnded || workspace.say(`${name} is running in ${project.root}`)),
  );
};

export const forgetTrust: Run = async (workspace) => {
  const path = workspace.document.file?.realPath;
  const roots = path ? await workspace.tasks.stoppable(workspace.service(Trust).forget(path)) : [];
  if (roots.length === 0) throw new Refusal("No answer is remembered for this buffer's project");
  const servers = workspace.service(Servers);
  for (const server of servers.running) if (roots.includes(server.project.root)) servers.stop(server);
  workspace.say(`No server runs in ${roots.join(" or ")} until you allow it again`);
};

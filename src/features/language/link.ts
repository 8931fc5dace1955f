import type { Document } from "../../editor/document.ts";
import type { Language } from "../../highlight/languages.ts";
import type { Client } from "../../lsp/client.ts";
import type { SharedText } from "../../lsp/shared-text.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { ProblemMarks } from "./problem-marks.ts";
import type { Project } from "./project.ts";
import type { ServerSettings } from "./server-settings.ts";
import { protocolIdFor } from "./server-table.ts";

const MAX_MEGABYTES = 2;
const MAX_MESSAGE_LENGTH = 230;

export const TOO_LARGE = `is larger than ${MAX_MEGABYTES} MB, the most that a language server is sent`;

export function isTooLarge({ text, disk }: Document): boolean {
  return Math.max(text.byteLength, (disk.arriving && disk.size) || 0) > MAX_MEGABYTES * 2 ** 20;
}

export interface Server {
  readonly name: string;
  readonly project: Project;
  readonly client: Client;
  readonly settings: ServerSettings;
}

/** Makes one short line for the message bar, however much the server had to say. */
export function serverMessage({ name }: Server, text: string): string {
  return `${name} ${text.slice(0, MAX_MESSAGE_LENGTH).replace(/\s+/g, " ")}`;
}

/** Ties a document to a server, for as long as it keeps its name and language and stays small enough. */
export class Link {
  readonly shared: SharedText;
  readonly marks: ProblemMarks;
  readonly #language: Language;
  readonly #cleanUp: Cancel[];

  constructor(
    readonly document: Document,
    readonly server: Server,
    path: string,
    onClose: () => void,
  ) {
    const { workspace, buffer, language } = document;
    server.settings.add(document);
    server.client.configure();
    this.shared = server.client.share(path, protocolIdFor(document), buffer);
    this.marks = new ProblemMarks(this.shared);
    this.#language = language;
    this.#cleanUp = [
      buffer.onChange(() => {
        if (!isTooLarge(document)) return;
        this.close();
        workspace.warn(`${document.name} ${TOO_LARGE}`);
      }),
      () => this.shared.close(),
      () => workspace.requestFrame(),
      onClose,
    ];
  }

  closeIfOutdated(): void {
    const { file, language, disk } = this.document;
    if (disk.isSecret || file?.realPath !== this.shared.path || language !== this.#language) this.close();
  }

  close(): void {
    for (const step of this.#cleanUp.splice(0)) step();
  }
}

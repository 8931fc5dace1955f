import type { Document } from "../../editor/document.ts";
import { indentationOf } from "../../editor/indentation.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { settingsTree } from "../../lsp/configuration.ts";
import type { Fields } from "../../lsp/shapes.ts";
import { sameCommand } from "./project.ts";
import { type CommandLine, commandsOf, defaultServerOf } from "./server-table.ts";

export function formattingOptionsOf(document: Document) {
  const { usesTabs, size, tabWidth } = indentationOf(document);
  return { insertSpaces: !usesTabs, tabSize: usesTabs ? tabWidth : size };
}

/** Gathers the settings of one server. Languages that share it share these, whichever of them is opened first. */
export class ServerSettings {
  readonly #languages = new Set<string>();

  constructor(
    readonly workspace: Workspace,
    readonly command: CommandLine,
  ) {}

  /** Takes in a language and its kin. */
  add({ language: { id } }: Document): void {
    for (const each of defaultServerOf(id)?.languages ?? [id]) this.#languages.add(each);
  }

  /** With a path, the file's indentation is among them, by which typescript-language-server lays out new code. */
  treeFor(path: string | undefined): Fields {
    const { preferences, documents } = this.workspace;
    const languages = [...this.#languages].filter((id) =>
      commandsOf(id, preferences.forLanguage(id)).some((command) => sameCommand(command, this.command)),
    );
    const document = path && documents.find(({ file }) => file?.realPath === path);
    return settingsTree([
      document ? { formattingOptions: formattingOptionsOf(document) } : {},
      ...languages.map((id) => defaultServerOf(id)?.settings ?? {}),
      ...languages.map((id) => preferences.forLanguage(id).server_settings ?? {}),
    ]);
  }
}

import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import { isStringList, isTable } from "../../editor/settings/catalog.ts";
import { Aids } from "./aids.ts";
import { LinkHolder } from "./link-holder.ts";

declare module "../../editor/settings/settings.ts" {
  interface SettingValues {
    /** This is a language server's command line, or empty for none. Without it, the language's usual one runs. */
    readonly server?: readonly string[];
    /** The language server is given these, by the names that its own manual uses. */
    readonly server_settings?: Readonly<Record<string, unknown>>;
    readonly format_on_save: boolean;
  }
}

const connecting = () => import("./connecting.ts");
const finding = () => import("./finding.ts");
const hover = () => import("./hover.ts");
const symbols = () => import("./symbols.ts");

const LANGUAGE = inTopic("language", [
  {
    name: "complete",
    description: "Complete from the server or the open buffers",
    keys: ["alt-/"],
    run: lazily(() => import("./completing.ts"), "complete"),
  },
  {
    name: "definition",
    description: "Go to the definition",
    keys: ["alt-."],
    run: lazily(finding, "definition"),
  },
  {
    name: "jump-back",
    description: "Go back to where the last jump started",
    keys: ["alt-,"],
    run: lazily(() => import("./jumps.ts"), "jumpBack"),
  },
  {
    name: "hover",
    description: "Show the type, documentation and diagnostics here",
    keys: ["alt-k"],
    run: lazily(hover, "hover"),
  },
  { name: "signature", description: "Show the parameters of this call", run: lazily(hover, "signature") },
  {
    name: "code-actions",
    description: "List the fixes and refactorings here",
    keys: ["alt-enter"],
    run: lazily(() => import("./actions.ts"), "codeActions"),
  },
  {
    name: "symbols",
    description: "Go to a symbol in this file",
    keys: ["alt-i"],
    run: lazily(symbols, "symbols"),
  },
  {
    name: "project-symbols",
    description: "Go to a symbol in the project",
    run: lazily(symbols, "projectSymbols"),
  },
  { name: "diagnostics", description: "List errors and warnings", run: lazily(finding, "diagnostics") },
  { name: "references", description: "List the uses of this name", run: lazily(finding, "references") },
  {
    name: "rename",
    description: "Rename this symbol in the project",
    run: lazily(() => import("./renaming.ts"), "rename"),
  },
  {
    name: "format",
    description: "Format the buffer",
    run: lazily(() => import("./formatting.ts"), "format"),
  },
  {
    name: "start-server",
    description: "Start or restart the language server",
    run: lazily(connecting, "startServer"),
  },
  {
    name: "forget-trust",
    description: "Stop this project's servers, and ask again",
    run: lazily(connecting, "forgetTrust"),
  },
]);

export const language: Extension<Core> = {
  name: "language",
  // A draft is formatted while it is still the text that the server has, and a project's EditorConfig has the last word.
  order: -1,
  commands: LANGUAGE,
  settings: {
    server: {
      description: "The language server's command line; [] for none",
      default: undefined,
      expected: 'a list such as ["pyright-langserver", "--stdio"]',
      accepts: isStringList,
      perLanguage: true,
    },
    server_settings: {
      description: "Settings for the language server",
      default: undefined,
      expected: "a table such as { yaml = { validate = true } }",
      accepts: isTable,
      perLanguage: true,
    },
    format_on_save: {
      description: "A language server that is running formats what is saved",
      default: false,
    },
  },
  document: async (document) =>
    document.workspace.host.programs && (await import("./resume.ts")).serverPart(document),
  view(view) {
    const holder = view.document.service(LinkHolder);
    const aids = view.document.workspace.service(Aids);
    const snippet = () => aids.in(view, "snippet");
    return {
      marks: (visible) => holder.link?.marks.marks(visible).concat(snippet()?.marks?.(visible) ?? []),
      signs: (visible) => holder.link?.marks.signs(visible),
      note: () => holder.link?.marks.note(view.cursor),
      status: () => snippet()?.status?.() ?? holder.link?.server.client.progress.summary,
      overlay: (frame, area) => aids.in(view, "signature")?.overlay?.(frame, area),
      insteadOf: (command) => snippet()?.insteadOf?.(command),
    };
  },
};

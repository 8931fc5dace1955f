import { type Core, type Extension, inTopic, lazily, orAsNano, type Run } from "../../editor/feature.ts";
import { diskSource } from "./disk-source.ts";

declare module "../../editor/settings/settings.ts" {
  interface SettingValues {
    readonly ask_to_save: boolean;
  }
}

const saving = () => import("./saving.ts");
const browsing = () => import("./browsing.ts");
const buffers = () => import("./buffers.ts");
const converting = () => import("./converting.ts");

function cycle(step: number): Run {
  return (workspace) => {
    const { documents, document, panes } = workspace;
    // The default key is the one that quits nano.
    if (documents.length === 1) workspace.say(`There is no other buffer. ${workspace.keyFor("quit")} quits`);
    panes.active.show(documents.at((documents.indexOf(document) + step) % documents.length) ?? document);
  };
}

const FILES = inTopic("files", [
  { name: "save", description: "Save", keys: ["ctrl-s"], run: lazily(saving, "save") },
  {
    name: "quit",
    description: "Quit, and ask about unsaved changes",
    keys: ["ctrl-q"],
    run: orAsNano(lazily(buffers, "quit"), lazily(buffers, "quitAsNano")),
  },
  {
    name: "open",
    description: "Open a file, a folder or a new buffer",
    keys: ["ctrl-o"],
    run: lazily(browsing, "open"),
  },
  {
    name: "find-file",
    description: "Open a file by a fuzzy name",
    keys: ["alt-o"],
    run: lazily(browsing, "findFile"),
  },
  {
    name: "next-buffer",
    description: "Show the next buffer",
    keys: ["ctrl-x", "ctrl-pagedown"],
    run: cycle(1),
  },
  {
    name: "previous-buffer",
    description: "Show the previous buffer",
    keys: ["alt-x", "ctrl-pageup"],
    run: cycle(-1),
  },
  { name: "buffers", description: "Choose among the open buffers", run: lazily(buffers, "chooseBuffer") },
  {
    name: "close-buffer",
    description: "Close this buffer",
    keys: ["alt-w"],
    run: lazily(buffers, "closeBuffer"),
  },
  { name: "save-as", description: "Save under another name", run: lazily(saving, "saveAs") },
  { name: "save-all", description: "Save every modified buffer", run: lazily(saving, "saveAll") },
  {
    name: "reload",
    description: "Read the file again, or merge with it",
    run: lazily(() => import("./reloading.ts"), "reload"),
  },
  {
    name: "abort",
    description: "Quit with exit code 1, saving nothing",
    minimumQuery: "abo",
    run: (workspace) => workspace.end("abort"),
  },
]);

const FORMAT = inTopic("format", [
  {
    name: "set-encoding",
    description: "Reopen in, or convert to, an encoding",
    run: lazily(converting, "setEncoding"),
  },
  {
    name: "set-line-ending",
    description: "Convert to LF, CRLF or CR",
    run: lazily(converting, "setLineEnding"),
  },
]);

export const files: Extension<Core> = {
  name: "files",
  // Any other source comes before the disk, and a file's history starts before its changes are followed.
  order: 2,
  commands: [...FILES, ...FORMAT],
  settings: {
    ask_to_save: {
      description: "A quit offers to save unsaved changes; without this, it only warns",
      default: true,
      libraryDefault: false,
    },
  },
  source: (workspace) => (workspace.host.files ? diskSource(workspace) : undefined),
  document: async (document) =>
    document.workspace.host.files && new (await import("./following.ts")).Following(document),
};

import type { Document } from "../../editor/document.ts";

interface DefaultServer {
  readonly command: readonly string[];
  /** These files stand at the root of a project. */
  readonly markers: readonly string[];
}

const CLANGD: DefaultServer = {
  command: ["clangd"],
  markers: ["compile_commands.json", "compile_flags.txt", ".clangd"],
};
const TYPESCRIPT: DefaultServer = {
  command: ["typescript-language-server", "--stdio"],
  markers: ["tsconfig.json", "jsconfig.json", "package.json"],
};

const DEFAULT_SERVERS: Readonly<Record<string, DefaultServer>> = {
  c: CLANGD,
  cpp: CLANGD,
  go: { command: ["gopls"], markers: ["go.mod"] },
  javascript: TYPESCRIPT,
  jsx: TYPESCRIPT,
  python: {
    command: ["pyright-langserver", "--stdio"],
    markers: ["pyrightconfig.json", "pyproject.toml", "setup.py", "setup.cfg"],
  },
  rust: { command: ["rust-analyzer"], markers: ["Cargo.toml"] },
  tsx: TYPESCRIPT,
  typescript: TYPESCRIPT,
};

/** These are the protocol's names for languages, where they are not ours. */
const PROTOCOL_IDS: Readonly<Record<string, string>> = {
  jsx: "javascriptreact",
  shell: "shellscript",
  text: "plaintext",
  tsx: "typescriptreact",
};

/** The command comes from the user's settings or this table, never from a project. It is empty if there is none. */
export const commandFor = ({ settings, language }: Document): readonly string[] =>
  settings.server ?? DEFAULT_SERVERS[language.id]?.command ?? [];

export const markersFor = ({ language }: Document): readonly string[] =>
  DEFAULT_SERVERS[language.id]?.markers ?? [];

export const protocolIdFor = ({ language }: Document): string => PROTOCOL_IDS[language.id] ?? language.id;

import type { Document } from "../../editor/document.ts";

interface UsualServer {
  readonly command: readonly string[];
  /** Files that stand at the root of a project. */
  readonly markers: readonly string[];
}

const CLANGD: UsualServer = {
  command: ["clangd"],
  markers: ["compile_commands.json", "compile_flags.txt", ".clangd"],
};
const TYPESCRIPT: UsualServer = {
  command: ["typescript-language-server", "--stdio"],
  markers: ["tsconfig.json", "jsconfig.json", "package.json"],
};

const USUAL: Readonly<Record<string, UsualServer>> = {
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

/** The protocol's names for languages, where they are not ours. */
const PROTOCOL_IDS: Readonly<Record<string, string>> = {
  jsx: "javascriptreact",
  shell: "shellscript",
  text: "plaintext",
  tsx: "typescriptreact",
};

/** From the user's settings or this table, and never from a file in a project. Empty if there is none. */
export const commandFor = ({ settings, language }: Document): readonly string[] =>
  settings.server ?? USUAL[language.id]?.command ?? [];

export const markersFor = ({ language }: Document): readonly string[] => USUAL[language.id]?.markers ?? [];

export const protocolIdFor = ({ language }: Document): string => PROTOCOL_IDS[language.id] ?? language.id;

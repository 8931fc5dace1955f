import type { Document } from "../../editor/document.ts";
import type { SettingValues } from "../../editor/settings/settings.ts";

export type CommandLine = readonly string[];

interface DefaultServer {
  readonly languages: readonly string[];
  /** The first of these that is installed runs. */
  readonly commands: readonly CommandLine[];
  /** This completes "to install it:". */
  readonly install: string;
  /** These files stand at the root of a project. */
  readonly markers?: readonly string[];
  /** Files whose path or start matches have the language's colours, but the server would misread and misformat them. */
  readonly dialects?: { readonly path: RegExp; readonly start?: RegExp };
  /** The server does not work without these, which its own editor always sends. The user's settings win. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

const START_LENGTH = 200;

/** Distributions spell the names of these three in two ways. */
const fromVsCode = (name: string) => ({
  commands: [
    [`vscode-${name}-language-server`, "--stdio"],
    [`vscode-${name}-languageserver`, "--stdio"],
  ],
  install: "npm i -g vscode-langservers-extracted",
});

const DEFAULT_SERVERS: readonly DefaultServer[] = [
  {
    languages: ["c", "cpp"],
    commands: [["clangd"]],
    install: "use your system's package clangd or llvm",
    markers: ["compile_commands.json", "compile_flags.txt", ".clangd"],
  },
  {
    languages: ["css", "scss", "less"],
    ...fromVsCode("css"),
    settings: { provideFormatter: true, css: {}, scss: {}, less: {} },
  },
  {
    languages: ["go"],
    commands: [["gopls"]],
    install: "go install golang.org/x/tools/gopls@latest",
    markers: ["go.mod"],
  },
  {
    languages: ["html"],
    ...fromVsCode("html"),
    dialects: { path: /\.(?:vue|svelte)\b[^\\/]*$/i },
    settings: { provideFormatter: true, html: {}, css: {} },
  },
  {
    languages: ["javascript", "jsx", "typescript", "tsx"],
    commands: [
      ["typescript-language-server", "--stdio"],
      ["tsc", "--lsp", "--stdio"],
    ],
    install: "npm i -g typescript@latest",
    markers: ["tsconfig.json", "jsconfig.json", "package.json"],
  },
  {
    languages: ["json", "jsonc"],
    ...fromVsCode("json"),
    dialects: { path: /\.json5\b[^\\/]*$/i },
    settings: { provideFormatter: true, json: { validate: { enable: true } } },
  },
  {
    languages: ["python"],
    commands: [["pyright-langserver", "--stdio"]],
    install: "npm i -g pyright",
    markers: ["pyrightconfig.json", "pyproject.toml", "setup.py", "setup.cfg"],
  },
  {
    languages: ["rust"],
    commands: [["rust-analyzer"]],
    install: "rustup component add rust-analyzer",
    markers: ["Cargo.toml"],
  },
  {
    languages: ["shell"],
    commands: [["bash-language-server", "start"]],
    install: "npm i -g bash-language-server",
    dialects: {
      path: /(?:\.(?:zsh|zshrc|zshenv|zprofile|zlogin|zlogout)\b[^\\/]*|[\\/]zsh[\\/][^\\/.]+)$/i,
      start: /^#(?:!.*\bzsh\b|compdef |autoload\b)/,
    },
  },
  {
    languages: ["yaml"],
    commands: [["yaml-language-server", "--stdio"]],
    install: "npm i -g yaml-language-server",
  },
];

/** These are the protocol's names for languages, where they are not ours. */
const PROTOCOL_IDS: Readonly<Record<string, string>> = {
  jsx: "javascriptreact",
  shell: "shellscript",
  text: "plaintext",
  tsx: "typescriptreact",
};

export const defaultServerOf = (id: string): DefaultServer | undefined =>
  DEFAULT_SERVERS.find(({ languages }) => languages.includes(id));

/** A language's commands come from the user's settings or this table, never from a project. There may be none. */
export function commandsOf(id: string, { server }: SettingValues): readonly CommandLine[] {
  return server ? [server].filter(({ length }) => length > 0) : (defaultServerOf(id)?.commands ?? []);
}

/** Tells whether the language's usual server is kept from this file. One that the user names gets every file. */
export function isDialect({ language, settings, file, text }: Document): boolean {
  const dialects = settings.server ? undefined : defaultServerOf(language.id)?.dialects;
  if (!dialects) return false;
  const start = text.slice(0, Math.min(START_LENGTH, text.countedLength));
  return dialects.path.test(file?.path ?? "") || dialects.start?.test(start) === true;
}

export const commandsFor = (document: Document): readonly CommandLine[] =>
  isDialect(document) ? [] : commandsOf(document.language.id, document.settings);

export const protocolIdFor = ({ language }: Document): string => PROTOCOL_IDS[language.id] ?? language.id;

/** Says how to install a program, if it is one of a language's usual servers. */
export function howToInstall(id: string, program: string): string | undefined {
  const usual = defaultServerOf(id);
  if (!usual?.commands.some(([name]) => name === program)) return undefined;
  // This one needs the `tsserver` of an older TypeScript beside it.
  return program === "typescript-language-server" ? `npm i -g ${program} typescript@5` : usual.install;
}

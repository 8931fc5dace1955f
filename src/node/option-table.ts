/** The options of the `kiro` command. Parsing, `--help`, the man page and the completions read this table. */

export const SUMMARY = "a modeless text editor that never loses your work";
export const SYNOPSIS = "[options] [+LINE[:COLUMN]] [FILE[:LINE[:COLUMN]] | DIRECTORY | -]...";

export interface Option {
  /** The long form, without its two dashes. */
  readonly name: string;
  readonly letter?: string;
  /** What its value is called, if it takes one. A `FILE` is a path. */
  readonly value?: string;
  /** The file names that it works on, as the help shows them. They are operands, so they may stand anywhere. */
  readonly operands?: string;
  readonly description: string;
}

export const OPTIONS = [
  { name: "help", letter: "h", description: "Show this help" },
  { name: "version", letter: "v", description: "Show the version" },
  { name: "follow", letter: "f", description: "Open at the end, and stay there as the file grows" },
  { name: "diff", operands: "A B", description: "Show two files side by side; the right one can be edited" },
  { name: "resume", description: "Open the buffers and panes of the last run in this folder" },
  { name: "readonly", description: "Refuse edits and saves" },
  { name: "encoding", value: "NAME", description: "Read the files in this encoding" },
  { name: "config", value: "FILE", description: "Use FILE in place of ~/.config/kiro/config.toml" },
  { name: "print-config", description: "Print the settings in force as a commented file" },
  {
    name: "history",
    operands: "[FILE]",
    description: "List a file's revisions, or the files that have some",
  },
  {
    name: "revision",
    value: "N",
    description: "With --history: print the revision with this number or name",
  },
  { name: "no-history", description: "Store nothing: no history and no crash recovery" },
  { name: "no-plugins", description: "Load no plug-in" },
] as const satisfies readonly Option[];

/** For each option its value, if it takes one, and otherwise whether it was given. */
export type Options = {
  readonly [Row in (typeof OPTIONS)[number] as Row["name"]]: Row extends { value: string }
    ? string | undefined
    : boolean;
};

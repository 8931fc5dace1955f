/** The options that print something and leave. */

import { helpRows } from "../editor/help.ts";
import { parseSettings } from "../editor/settings/parse.ts";
import { keymapFor } from "../editor/settings/preferences.ts";
import { printSettings } from "../editor/settings/print.ts";
import { DEFAULT_SETTINGS } from "../editor/settings/settings.ts";
import { describeError } from "../files/errors.ts";
import type { FileEnvironment } from "../files/load.ts";
import { readSmallFile } from "../files/small-file.ts";
import { UsageError } from "./arguments.ts";

const USAGE = `kiro: a modeless text editor that never loses your work

Usage: kiro [options] [+LINE[:COLUMN]] [FILE[:LINE[:COLUMN]] | DIRECTORY | -]...

Options
  -h, --help         Show this help
  -v, --version      Show the version
  --readonly         Refuse edits and saves
  --encoding NAME    Read the files in this encoding
  --config FILE      Use FILE in place of ~/.config/kiro/config.toml
  --print-config     Print the settings in force as a commented file
  --no-history       Store nothing: no history and no crash recovery
  --                 Take the rest as file names
`;

/** The text for `--help` or `--print-config`, and what is wrong in the settings file. */
export async function describe(what: "help" | "config", env: FileEnvironment, settingsFile: string) {
  const source = await readSmallFile(env, settingsFile).catch((error) => {
    if (what === "config") throw new UsageError(`cannot read ${settingsFile}: ${describeError(error)}`);
  });
  const { configuration, problems } = parseSettings(source ?? "");
  const rows = helpRows(keymapFor({ ...DEFAULT_SETTINGS, ...configuration.general }));
  return {
    text:
      what === "config"
        ? printSettings(configuration)
        : `${USAGE}\n${rows.map((row) => row.join("").trimEnd()).join("\n")}`,
    problems: problems.map(({ line, message }) => `${settingsFile}:${line}: ${message}`),
  };
}

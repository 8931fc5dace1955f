/** This file serves the options that print something and leave. */

import { FEATURES } from "../app/features.ts";
import { Registry } from "../editor/registry.ts";
import { parseSettings } from "../editor/settings/parse.ts";
import { keymapFor } from "../editor/settings/preferences.ts";
import { printSettings } from "../editor/settings/print.ts";
import { defaultsOf } from "../editor/settings/settings.ts";
import { describeError } from "../files/errors.ts";
import type { FileEnvironment } from "../files/load.ts";
import { readSmallFile } from "../files/small-file.ts";
import { helpRows } from "../ui/key-table.ts";
import { UsageError } from "./arguments.ts";
import { loadPlugins, type PluginFolder } from "./plugins.ts";

const USAGE = `kiro: a modeless text editor that never loses your work

Usage: kiro [options] [+LINE[:COLUMN]] [FILE[:LINE[:COLUMN]] | DIRECTORY | -]...

Options
  -h, --help         Show this help
  -v, --version      Show the version
  -f, --follow       Open at the end, and stay there as the file grows
  --readonly         Refuse edits and saves
  --encoding NAME    Read the files in this encoding
  --config FILE      Use FILE in place of ~/.config/kiro/config.toml
  --print-config     Print the settings in force as a commented file
  --no-history       Store nothing: no history and no crash recovery
  --no-plugins       Load no plug-in
  --                 Take the rest as file names
`;

/** Gives the text for `--help` or `--print-config`, and what is wrong in the settings file and the plug-ins. */
export async function describe(
  what: "help" | "config",
  env: FileEnvironment,
  settingsFile: string,
  plugins: PluginFolder | undefined,
) {
  const source = await readSmallFile(env, settingsFile).catch((error) => {
    if (what === "config") throw new UsageError(`cannot read ${settingsFile}: ${describeError(error)}`);
  });
  const registry = new Registry(FEATURES);
  const failures = plugins ? await loadPlugins(env, plugins, (extension) => registry.add(extension)) : [];
  const { configuration, problems } = parseSettings(source ?? "", registry);
  const rows = helpRows(
    keymapFor({ ...defaultsOf(registry), ...configuration.general }, registry.commands),
    registry,
  );
  return {
    text:
      what === "config"
        ? printSettings(configuration, registry)
        : `${USAGE}\n${rows.map((row) => row.join("").trimEnd()).join("\n")}`,
    problems: [...failures, ...problems.map(({ line, message }) => `${settingsFile}:${line}: ${message}`)],
  };
}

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
import { OPTIONS, type Option, SUMMARY, SYNOPSIS } from "./option-table.ts";
import { describeUncaught, guarded, loadPlugins, type PluginFolder } from "./plugins.ts";

const callOf = ({ name, letter, value, operands }: Option): string =>
  [letter && `-${letter},`, `--${name}`, value, operands].filter(Boolean).join(" ");

function usage(): string {
  const rows = [
    ...OPTIONS.map((option) => ({ call: callOf(option), description: option.description })),
    { call: "--", description: "Take the rest as file names" },
  ];
  const width = Math.max(...rows.map(({ call }) => call.length));
  return `kiro: ${SUMMARY}

Usage: kiro ${SYNOPSIS}

Options
${rows.map(({ call, description }) => `  ${call.padEnd(width)}  ${description}\n`).join("")}`;
}

/**
 * Gives the text for `--help` or `--print-config`. `notify` is told what is wrong in the settings file and the
 * plug-ins, and what those print.
 */
export async function describe(
  what: "help" | "config",
  env: FileEnvironment,
  settingsFile: string,
  plugins: PluginFolder | undefined,
  notify: (line: string) => void,
): Promise<string> {
  const source = await readSmallFile(env, settingsFile).catch((error) => {
    if (what === "config") throw new UsageError(`cannot read ${settingsFile}: ${describeError(error)}`);
  });
  const registry = new Registry(FEATURES);
  const folder = plugins && guarded(plugins, notify, (error) => notify(describeUncaught(error)));
  const failures = folder ? await loadPlugins(env, folder, (extension) => registry.add(extension)) : [];
  const { configuration, problems } = parseSettings(source ?? "", registry);
  const rows = helpRows(
    keymapFor({ ...defaultsOf(registry), ...configuration.general }, registry.commands),
    registry,
  );
  for (const failure of failures) notify(failure);
  for (const { line, message } of problems) notify(`${settingsFile}:${line}: ${message}`);
  return what === "config"
    ? printSettings(configuration, registry)
    : `${usage()}\n${rows.map((row) => row.join("").trimEnd()).join("\n")}`;
}

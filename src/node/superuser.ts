import type { Superuser } from "../editor/host.ts";
import { findProgram } from "./find-program.ts";
import { isWindows } from "./platform.ts";
import type { Terminal } from "./terminal.ts";

const TOOLS = ["sudo", "doas"];

/** Root has nothing to gain from sudo, and that of Windows has no `sh` to run. */
export function nodeSuperuser(terminal: Terminal, env: NodeJS.ProcessEnv): Superuser | undefined {
  if (isWindows || process.geteuid?.() === 0) return undefined;
  return {
    tools: () => TOOLS.filter((tool) => findProgram(tool, env)),
    start: async (tool, command, purpose) =>
      (await import("./root-process.ts")).startAsRoot(terminal, env, tool, command, purpose),
  };
}

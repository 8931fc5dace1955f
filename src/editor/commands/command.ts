import type { Workspace } from "../workspace.ts";

export interface Invocation {
  /** Shift was held, so a motion selects. */
  readonly extend: boolean;
  /** The command before this one, if nothing came between. */
  readonly previous: string | undefined;
}

export type Run = (workspace: Workspace, invocation: Invocation) => void | Promise<void>;

/** Dispatch, help, the palette, `--help`, the printed settings and docs/keys.md all come from these. */
export interface Command {
  readonly name: string;
  readonly description: string;
  readonly keys?: readonly string[];
  /** Its keys in the `standard` keymap, where they differ. */
  readonly standard?: readonly string[];
  readonly run: Run;
}

export interface Topic {
  readonly title: string;
  /** Whether its commands also make sense in a pane that shows no document. */
  readonly anywhere?: boolean;
  readonly commands: readonly Command[];
}

/** A command whose code is loaded when it is first run. */
export function lazily<Name extends string>(load: () => Promise<Record<Name, Run>>, name: Name): Run {
  return async (workspace, invocation) => (await load())[name](workspace, invocation);
}

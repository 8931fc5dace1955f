/** A launcher starts the command: `launcher.cjs` under Node.js, and `scripts/package/entry.mjs` in the executable. */
export interface Launcher {
  /** The command is a script, in which `import()` does not work, so the launcher lends it one. */
  import(url: string): Promise<{ default?: unknown }>;
  /** Gives the path of a package's main file, for a thread or to find the data beside it. */
  resolve(name: string): string;
  /** This is called when the editor is about to start, and not for `--help` and its like. */
  onEditing?(): void;
}

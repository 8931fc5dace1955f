/** Gives the message of anything thrown. Node.js's for a missing package is put plainly, without its list of files. */
export function messageOf(error: unknown): string {
  const message = String((error as Error | null | undefined)?.message ?? error);
  const missing = /^Cannot find module '([@a-z][\w@./-]*)'\nRequire stack:/.exec(message)?.[1];
  return missing ? `the package ${missing} is missing from node_modules` : message;
}

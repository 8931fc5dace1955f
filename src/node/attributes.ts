/**
 * Node.js has no call for ACLs or extended attributes, so helper programs are asked, the best first. Only a
 * complete answer from a helper that is known to show ACLs counts as "none". The folder is asked about too,
 * since a new file would inherit from its default ACL rights that this one does not grant.
 *
 * Rejected: believing any `ls`. BusyBox's prints the same line for a file with an ACL as for one without.
 */

import { findProgram } from "./find-program.ts";
import { path } from "./path.ts";
import { type HelperResult, runHelper } from "./run-helper.ts";

/** Its result is undefined if the helper is missing or cannot tell. */
type Check = (file: string, folder: string) => Promise<boolean | undefined>;

const PATIENCE_MILLISECONDS = 2000;
/** The system gives these to every new file by itself. */
const AUTOMATIC_ATTRIBUTE = /^security\.(selinux|SMACK64|ima|evm)$/;
const FOLDER_ACL = /^system\.(posix_acl_default|nfs4_acl)$/;

async function ask(name: string, ...args: string[]): Promise<HelperResult | undefined> {
  const { env } = process;
  const program = findProgram(name, env);
  if (program === undefined) return undefined;
  return runHelper([program, ...args], { folder: "/", env, milliseconds: PATIENCE_MILLISECONDS });
}

const linesOf = (text: string): string[] => text.split("\n").filter((line) => line !== "");

const byGetfattr: Check = async (file, folder) => {
  const result = await ask("getfattr", "--absolute-names", "-m", "-", "--", file, `${folder}/.`);
  if (!result) return undefined;
  if (!result.succeeded) {
    // A file system that has no attributes at all says so for both names.
    const unsupported = linesOf(result.errors).filter((line) => line.endsWith(": Operation not supported"));
    return unsupported.length === 2 ? false : undefined;
  }
  return result.output.split("\n\n").some((section) => {
    const [heading, ...names] = linesOf(section);
    if (heading === undefined) return false;
    if (!heading.startsWith("# file: ")) return true;
    if (heading.endsWith("/.")) return names.some((name) => FOLDER_ACL.test(name));
    return names.some((name) => !AUTOMATIC_ATTRIBUTE.test(name));
  });
};

/** It prints nothing for a name that has only its mode. */
const byGetfacl: Check = async (file, folder) => {
  const result = await ask("getfacl", "--skip-base", "--absolute-names", "--", file, folder);
  return result?.succeeded ? result.output !== "" : undefined;
};

/** The character after the mode is "+" for an ACL, "@" for attributes, and "." for a security label alone. */
function marksIn(result: HelperResult | undefined): { file: string; folder: string } | undefined {
  const lines = result?.succeeded ? linesOf(result.output) : [];
  const [file, folder] = ["-", "d"].map((kind) =>
    lines.find((line) => line[0] === kind && /^.[-rwxsStT]{9}/.test(line))?.at(10),
  );
  return file === undefined || folder === undefined ? undefined : { file, folder };
}

/** With `-q`, a line break in a name cannot pass for the start of another line. */
const byLinuxLs: Check = async (file, folder) => {
  const [version, listing] = await Promise.all([
    ask("ls", "--version"),
    ask("ls", "-ldq", "--", file, folder),
  ]);
  const isGnu = version?.output.includes("(GNU coreutils)");
  // Early versions of uutils show no ACL, and in later ones the label's dot hides it.
  const isUutils = /\(uutils coreutils\) (?!0\.0\.)/.test(version?.output ?? "");
  const marks = isGnu || isUutils ? marksIn(listing) : undefined;
  return marks && !(isGnu ? /^[ .]{2}$/ : /^ {2}$/).test(marks.file + marks.folder);
};

/** On macOS "@" hides "+", so `-e` lists the entries. Most home folders have one that is not inherited. */
const byMacLs: Check = async (file, folder) => {
  const listing = await ask("/bin/ls", "-ldqe", "--", file, folder);
  const marks = marksIn(listing);
  return marks && (marks.file !== " " || /^ *\d+: .*file_inherit/m.test(listing?.output ?? ""));
};

const byBsdLs: Check = async (file, folder) => {
  const marks = marksIn(await ask("/bin/ls", "-ldq", "--", file, folder));
  return marks && (marks.file !== " " || marks.folder !== " ");
};

function checksFor(platform: NodeJS.Platform): readonly Check[] {
  if (platform === "darwin") return [byMacLs];
  return platform.endsWith("bsd") ? [byBsdLs] : [byGetfattr, byLinuxLs, byGetfacl];
}

/** `file` is a real path. */
export async function mayHaveAttributes(file: string, platform = process.platform): Promise<boolean> {
  try {
    for (const check of checksFor(platform)) {
      const answer = await check(file, path.dirname(file));
      if (answer !== undefined) return answer;
    }
  } catch {
    // A helper hangs or cannot start. The next would most likely do the same, and delay the save further.
  }
  return true;
}

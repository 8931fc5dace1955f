/**
 * `BatchMode` does not reach the ssh of a jump host. Without a terminal, that one would try an empty password three
 * times, which can lock an account. So a quiet attempt gets a program to ask, which ends the whole attempt.
 */

import fs from "node:fs";
import { nodeFileSystem } from "./file-system.ts";
import { isWindows } from "./platform.ts";

/** A mere notice, such as to touch a security key, needs no answer. */
const ASKPASS = `#!/bin/sh
[ "$SSH_ASKPASS_PROMPT" != none ] || exit 0
printf 'ssh would ask: %s\\n' "$1" >&2
kill -s KILL 0
`;

export interface Askpass {
  readonly variables: Readonly<Record<string, string>>;
  remove(): void;
}

const NO_ASKPASS: Askpass = { variables: { SSH_ASKPASS_REQUIRE: "never" }, remove() {} };

/** The ssh that gets these variables must have a process group of its own. */
export function refusingAskpass(): Askpass {
  // Windows cannot start the script, and ssh would take that for an empty password.
  if (isWindows) return NO_ASKPASS;
  try {
    const folder = fs.mkdtempSync(`${nodeFileSystem.temporaryFolder}/kiro-ssh-`);
    const program = `${folder}/askpass`;
    const remove = () => fs.rmSync(folder, { recursive: true, force: true });
    fs.writeFileSync(program, ASKPASS, { mode: 0o700 });
    return { variables: { SSH_ASKPASS: program, SSH_ASKPASS_REQUIRE: "force" }, remove };
  } catch {
    return NO_ASKPASS;
  }
}

/**
 * These scripts are all that runs as root. They are fixed texts: names come as arguments, and content on standard
 * input. They need a POSIX shell and the tools of GNU or BusyBox.
 *
 * A script speaks by `ask WORD`, which prints a line with the mark that it was given, and goes on only if the editor
 * answers "go". So an editor that has died, or has found a reason to stop, leaves the file as it was.
 *
 * Rejected: `sudo tee`, which empties the file before it has the new content.
 */

import { describeSize } from "../../files/limits.ts";
import { INSPECT, RUN_NEXT_LINE, SAVE } from "../../files/shell-scripts.ts";

/** What root reads is held in memory, since a copy on disk would be the user's to read. */
export const MAX_READ_BYTES = 256 << 20;
export const TOO_LARGE = `it is over the limit of ${describeSize(MAX_READ_BYTES)} for reading as root`;

/** This is the command. As an argument, a script would fill sudo's log, and the screen when sudo refuses it. */
export const LOADER = `printf "\\n%s started\\n" "$1" && ${RUN_NEXT_LINE}`;

const COMMON = `set -fu
export LC_ALL=C
mark=$1 file=$2
say() { printf '\\n%s %s\\n' "$mark" "$1"; }
ask() { say "$1" && read -r answer && [ "$answer" = go ] || exit 1; }
fail() { printf %s "$1"; say failed; exit 1; }
show() {
  [ -e "$file" ] || { ask missing; return; }
  [ "$(field 5 "$file")" -le ${MAX_READ_BYTES} ] || fail "${TOO_LARGE}"
  cat "$file" || exit
  ask content
}
${INSPECT}`;

/** Its arguments are the mark and an absolute path. */
export const READ = `${COMMON}show`;

/** Its further arguments are any of the words `mkdir`, `private`, `show` and `in-place`. */
export const WRITE = `${COMMON}shift 2
options=" $* "
wants() { case $options in *" $1 "*) return 0 ;; esac; return 1; }
if wants private; then umask 077; fi
busy() { :; }
confirm() { :; }
${SAVE}`;

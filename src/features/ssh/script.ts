/**
 * This script is all that runs on a server. It is a fixed text, which the login shell never sees. A path comes on
 * standard input as octal escapes, and is only ever the value of a quoted variable that starts with a slash.
 *
 * A request is one line: the mark, a verb, two values and a path. A reply is messages, of which the last is `done`. A
 * message is any bytes, and then the byte 036, the mark and a word. The mark is random, so no file holds it.
 *
 * Rejected: the SFTP subsystem. OpenSSH speaks its version 3, whose `stat` has whole seconds and no inode, change time
 * or link count, so it would miss a change of the same size in the same second, and a rename would part hard links.
 * It cannot see or copy an ACL, it calls a full disk "Failure", and a write in place is left half done when the link
 * drops. A shell finishes that step by itself, and removes what an unfinished save has left. Dropbear has no SFTP
 * at all. The price is that an account which is confined to SFTP cannot be used.
 */

import { FileError } from "../../files/errors.ts";
import type { FileStat } from "../../files/file-system.ts";
import { asLine, INSPECT, RUN_NEXT_LINE, SAVE } from "../../files/shell-scripts.ts";
import { encode } from "../../text/utf8.ts";

/** The login shell runs this, so it is written to mean the same to csh and fish. */
export const COMMAND = `exec sh -c '${RUN_NEXT_LINE}'`;
/** A read starts and ends at multiples of this. */
export const BLOCK_BYTES = 4096;
/** The script fails with this cause if the file has changed during a guarded save. */
export const CHANGED = "it has changed on disk";

export type Verb = "look" | "read" | "real" | "list" | "mkdir" | "save";

/** During a save, a line on the error output every two seconds shows that a slow disk is no dead link. */
const SCRIPT = `set -fu
export LC_ALL=C
IFS= read -r mark || exit
exec 3>&1
say() { printf '\\036%s %s\\n' "$mark" "$1"; }
ask() { say "$1" && read -r answer && [ "$answer" = go ] || exit 1; }
fail() { printf '%s\\n' "$1" >&2; exit 1; }
if stat -L -c %i / >/dev/null 2>&1; then
  stamp() { stat -L -c '%f %s %u %g %h %d %i %Y %Z %y %z' "$1"; }
elif stat -L -f %i / >/dev/null 2>&1; then
  stamp() { stat -L -f '%Xp %z %u %g %l %d %i %m %c %Fm %Fc' "$1"; }
else
  fail "it has no stat command"
fi

do_look() { stamp "$path" || exit; [ ! -w "$path" ] || echo writable; }
do_read() {
  [ ! -p "$path" ] || fail "it is a pipe"
  dd if="$path" bs=${BLOCK_BYTES} skip="$first" count="$second" && say bytes && stamp "$path"
}
do_real() {
  hops=0
  while [ -L "$path" ] && [ -e "$path" ] && [ $((hops += 1)) -le 40 ]; do
    link=$(readlink "$path" && echo .) || exit
    link=\${link%??}
    case $link in /*) path=$link ;; *) path=\${path%/*}/$link ;; esac
  done
  if [ -d "$path" ] && cd -P "$path"; then printf %s "$PWD"
  elif cd -P "\${path%/*}/"; then printf %s "\${PWD%/}/\${path##*/}"
  else printf %s "$path"; fi
}
do_list() {
  ls -d "$path/." >/dev/null && cd -P "$path" || exit
  [ -r . ] || fail "Permission denied"
  set +f
  for name in * .[!.]* ..?*; do
    if [ -d "./$name" ]; then printf 'd%s/' "$name"
    elif [ -e "./$name" ] || [ -L "./$name" ]; then printf 'f%s/' "$name"; fi
  done
}
do_mkdir() { mkdir -p "$path"; }
do_save() { (save) && stamp "$path"; }
wants() { false; }
busy() { say busy 2>/dev/null; }
confirm() { [ "$first" != guarded ] || [ "$(stamp "$path" 2>/dev/null)" = "$before" ] || fail "${CHANGED}"; }
save() {
  file=$path before=$(stamp "$path" 2>/dev/null)
  printf %s "$before"
  say before
  ${INSPECT}${SAVE}
}

say login
printf %s "\${HOME:-$PWD}"
say done
while read -r signed verb first second path; do
  [ "$signed" = "$mark" ] || continue
  path=$(printf '%b.' "$path") beat=
  path=\${path%.}
  [ "$verb" != save ] || { while sleep 2 >/dev/null 2>&1 && echo >&2; do :; done >/dev/null 3>&- & beat=$!; } 3>&-
  problem=$("do_$verb" 2>&1 >&3) || { say failed; printf %s "$problem"; }
  [ -z "$beat" ] || kill "$beat"
  say done
done`;

export const greeting = (mark: string): Uint8Array => encode(`${asLine(SCRIPT)}${mark}\n`);

/** The first line break ends whatever a failed save has left unread, which the script passes over. */
export function request(mark: string, verb: Verb, path: string, values: readonly (number | string)[]) {
  if (path.includes("\0")) throw new FileError("EINVAL", "no name can hold a NUL");
  const escaped = Array.from(encode(path), (byte) => `\\0${byte.toString(8).padStart(3, "0")}`).join("");
  const [first = "-", second = "-"] = values;
  return encode(`\n${mark} ${verb} ${first} ${second} ${escaped}\n`);
}

const KINDS: Readonly<Record<number, FileStat["kind"]>> = { 4: "directory", 8: "file" };

/** Reads what `stamp` prints. */
export function parseStat(line: string): FileStat {
  const [bits = "", ...fields] = line.split(" ");
  const type = Number.parseInt(bits, 16);
  const [size = NaN, uid = 0, gid = 0, links = 0, device = 0, inode = 0, modified = 0, changed = 0] =
    fields.map(Number);
  if (Number.isNaN(type + size + modified + changed))
    throw new FileError("EIO", "the server's stat command gives an unknown answer");
  const [modifiedPart = 0, changedPart = 0] = (line.match(/\.\d+/g) ?? []).map(Number);
  const kind = KINDS[type >> 12] ?? "stream";
  return {
    kind,
    // A pipe counts as a device too, since its reader would hold up every other request.
    isDevice: kind === "stream",
    size,
    mode: type & 0o7777,
    uid,
    gid,
    links,
    device,
    inode,
    modifiedAt: (modified + modifiedPart) * 1000,
    changedAt: (changed + changedPart) * 1000,
  };
}

const CODES: Readonly<Record<string, string>> = {
  "No such file or directory": "ENOENT",
  "Not a directory": "ENOTDIR",
  "Permission denied": "EACCES",
  "Is a directory": "EISDIR",
};

/** Reads the error output of a request. A program puts its own name and the file's before the cause. */
export function parseFailure(problem: string): FileError {
  const lines = problem.split("\n").filter((line) => line !== "" && !/^\d+(\+\d+ records| bytes)/.test(line));
  const last = lines.at(-1) ?? "the server gave no reason";
  if (last.includes("; the file may be damaged")) return new FileError("EIO", last);
  const cause = last.replace(/^.*: (?=[A-Z])/s, "");
  const code = CODES[cause];
  return code ? new FileError(code) : new FileError("EIO", cause.charAt(0).toLowerCase() + cause.slice(1));
}

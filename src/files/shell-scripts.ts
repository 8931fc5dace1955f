/**
 * These are the parts of the scripts that reach a file where the editor cannot: as root, or on another machine. They
 * are fixed texts, for a POSIX shell with the tools of GNU or BusyBox. The caller sets `file` to an absolute path,
 * and defines these functions:
 *
 * - `say WORD` tells the editor a word, and `ask WORD` then exits unless it answers "go".
 * - `fail CAUSE` exits.
 * - `wants OPTION` tells whether `mkdir`, `show` or `in-place` was asked for, and `show` shows the file.
 * - `busy` comes before a step that may take long, and `confirm` just before the file is replaced.
 */

/** This command runs a script that comes as the next line of input, in the form of `asLine`. */
export const RUN_NEXT_LINE = 'IFS= read -r s && eval "$(printf %b "$s")"';
export const asLine = (script: string): string =>
  `${script.replaceAll("\\", "\\\\").replaceAll("\n", "\\n")}\n`;

/** The account's profile must not change the sizes that `ls` prints. */
export const INSPECT = `unset BLOCK_SIZE LS_BLOCK_SIZE
field() { set -- "$1" $(ls -ldnL "$2"); shift "$1"; echo "\${1-}"; }
inspect() {
  [ ! -d "$file" ] || fail "it is a folder"
  [ ! -e "$file" ] || [ -f "$file" ] || fail "it is a device or a pipe, not a file"
}
inspect
`;

/**
 * Follows the rules of save.ts and save-in-place.ts, and comes after `INSPECT`. After each `ready` it reads a line
 * with a size and that many bytes, until the size is 0. shell-save.ts is the editor's side.
 *
 * The content is staged in a folder that only the script's user can enter. Only GNU's `cp` can give it the old file's
 * ACL and attributes, so where that fails the file is written in place. No signal stops the last step, which needs
 * nothing more from the editor.
 */
export const SAVE = `rights() { set -- $(ls -ldn "$1"); echo "$1 $3 $4"; }
flush() {
  problem=$(sync "$1" 2>&1) && return
  case $problem in *"Invalid argument" | *"not supported") return 0 ;; esac
  printf '%s\\n' "$problem" >&2
  return 1
}
put() {
  problem=$(dd if="$1" of="$file" bs=1048576 conv=notrunc 2>&1) &&
    length=$(field 5 "$1") &&
    { [ "$(field 5 "$file")" -le "$length" ] || problem=$(dd if=/dev/null of="$file" bs=1 seek="$length" 2>&1); } &&
    flush "$file" 2>/dev/null
}
commit() { ask "$1"; trap '' HUP INT QUIT TERM PIPE; busy; confirm; }

name=$file hops=0
while [ -L "$file" ]; do
  [ $((hops += 1)) -le 40 ] || fail "the symbolic links form a loop"
  link=$(readlink "$file" && echo .) || exit
  link=\${link%??}
  case $link in /*) file=$link ;; *) file=\${file%/*}/$link ;; esac
done
[ ! -e "$file" ] || [ "$name" -ef "$file" ] || fail "the system does not follow this link"
[ ! -e "$file" ] || [ -w "$file" ] || true >>"$file" || exit
folder=\${file%/*}/
if wants mkdir; then mkdir -p "$folder" || exit; fi
[ -d "$folder" ] || { say nowhere; exit 1; }

stage= keep= way=rename
trap '[ -z "$stage" ] || { rm -f "$stage/new"; [ -n "$keep" ] || { rm -f "$stage/old"; rmdir "$stage"; }; }' EXIT
trap 'exit 130' INT QUIT
trap 'exit 143' HUP TERM PIPE
if made=$(mktemp -d "$folder.kiro-XXXXXX" 2>&1); then stage=$made; else
  case $made in *"No space"* | *uota*) fail "$made" ;; esac
  [ -e "$file" ] || fail "$made"
  stage=$(mktemp -d /var/tmp/kiro-XXXXXX 2>/dev/null || mktemp -d /tmp/kiro-XXXXXX) || exit
  way=in-place
fi
cd "$stage" && [ -O . ] && [ -z "$(ls -A)" ] || fail "its folder was tampered with"
true >new || exit
size=0
while ask ready; read -r piece || exit; [ "$piece" != 0 ]; do
  head -c "$piece" >>new || exit
  [ "$(field 5 new)" = $((size += piece)) ] || fail "only a part of the text arrived"
done

busy
inspect
if [ -e "$file" ] && [ $way = rename ]; then
  ! wants in-place && [ "$(field 2 "$file")" = 1 ] &&
    cp --attributes-only --preserve=all --preserve=xattr "$file" new 2>/dev/null && touch new &&
    [ "$(rights new)" = "$(rights "$file")" ] || way=in-place
  [ "$(field 5 new)" = "$size" ] || fail "cp has changed the text"
fi
if [ $way = rename ]; then
  flush new || exit
  if wants show; then show; fi
  commit rename
  inspect
  if problem=$(mv -f new "$file" 2>&1); then
    flush "$folder" || fail "it is written, but may not outlast a power cut"
    say saved
    exit
  fi
  case $problem in *busy | *"not permitted" | *denied) [ -e "$file" ] ;; *) false ;; esac || fail "$problem"
fi

ask secure
busy
cat "$file" >old && flush old && flush . && flush .. || exit
if wants show; then show; fi
printf %s "$stage/old"
commit overwrite
keep=1
if put new; then keep=; say saved; exit; fi
cause=$(printf '%s\\n' "$problem" | grep -v 'records \\|copied' | tail -n 1)
cause=\${cause##*: }
put old || cmp -s old "$file" || fail "$cause; the file may be damaged: its old content is in $stage/old"
keep=
fail "\${cause:-input/output error}"`;

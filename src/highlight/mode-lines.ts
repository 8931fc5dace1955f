/** Reads the language that a text declares for Vim or Emacs. Nothing else in a mode line is honoured. */

/** Vim reads so many lines at each end. */
const VIM_LINES = 5;

const VIM = /(?:^|\s)(?:vim?|Vim|ex)(?:[<=>]?\d+)?:(?:.{0,200}[\s:])?(?:ft|filetype|syn|syntax)=([\w+-]+)/;
const EMACS = /-\*-\s*(?:([\w+-]+)\s*-\*-|(?:.{0,200};\s*)?mode:\s*([\w+-]+?)\s*(?:;.*)?-\*-)/i;
const EMACS_LIST = /Local Variables:.*\n(?:(?!.*End:).*\n){0,20}?\W{0,20}(?:dnl )?mode: *([\w+-]+)/i;

/** Each pattern is compiled on first use, which a text without any of these should not pay for at the start. */
const SIGNS = ["ft=", "filetype=", "syn=", "syntax=", "-*-", "End:"];

export function modeLineName(head: string, tail: string): string | undefined {
  if (!SIGNS.some((sign) => head.includes(sign) || tail.includes(sign))) return undefined;
  const first = head.split("\n", VIM_LINES);
  const last = tail.trimEnd().split("\n").slice(-VIM_LINES);
  for (const line of [...first, ...last]) {
    const name = VIM.exec(line)?.[1];
    if (name) return name;
  }
  // A shebang, or a manual's list of preprocessors, takes the first line.
  const top = first.slice(0, head.startsWith("#!") || head.startsWith(`'\\"`) ? 2 : 1).join(" ");
  const found =
    (top.includes("-*-") && EMACS.exec(top)) ||
    (tail.includes("End:") && EMACS_LIST.exec(tail.replaceAll("\r", "")));
  return found ? (found[1] ?? found[2])?.replace(/(?:-ts)?(?:-mode)?$/i, "") : undefined;
}

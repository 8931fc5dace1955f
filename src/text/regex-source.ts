/**
 * Turns the user's pattern into JavaScript's. A line ends in LF or CRLF, and a CRLF is one character that acts
 * as LF does, except for a part of the pattern that names the CR.
 *
 * Rejected: matching on a copy without the CRs, where `\r` would find nothing and every offset would need mapping.
 */

const TOKEN = /\[(?:\\.|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\c\w|\\.|[$^.\r\n]/gs;
/** These tokens stand for one character, which may be CR or LF. */
const CHARACTER = /^(?:[[\r\n]|\\[sWDnrpPuxc])/;
const ESCAPE_OR_CHARACTER = /\\u\{[^}]*\}|\\u\w{4}|\\x\w\w|\\c\w|\\.|./gs;
const CARRIAGE_RETURN = /^(?:\r|\\r|\\c[mM]|\\(?:x0|u000)[dD]|\\u\{0*[dD]\})$/;
const DOT_MATCHES_ALL = /\(\?[im]*s/;

/** JavaScript takes CR, U+2028 and U+2029 for line ends too. */
const ANCHORS: Readonly<Record<string, string>> = {
  "^": "(?<![^\\n])",
  $: "(?=\\r\\n|(?<!\\r)\\n|$)",
};

/** Unicode mode refuses needless escapes such as \" and \-, which people write all the time. */
const relaxed = (pattern: string): string =>
  pattern.replace(/\\(.)/gs, (whole, character: string) =>
    /[ !"#%&',\-:;<=>@_`~]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : whole,
  );

const isNegated = (token: string): boolean => token.startsWith("[^");

const namesCarriageReturn = (token: string): boolean =>
  !isNegated(token) && (token.match(ESCAPE_OR_CHARACTER) ?? []).some((part) => CARRIAGE_RETURN.test(part));

/** Tells whether the pattern asks for a CR, and so may take a CRLF apart. */
export const asksForCarriageReturn = (pattern: string): boolean =>
  (pattern.match(TOKEN) ?? []).some(namesCarriageReturn);

const WITHOUT_LF: Readonly<Record<string, string>> = {
  "\\s": "[^\\S\\n]",
  "\\D": "[^\\d\\n]",
  "\\W": "[^\\w\\n]",
};

/** A class is preferred to a look-ahead, since the workers can tell that it stays in a line, and then skip more. */
const withoutLf = (token: string): string =>
  WITHOUT_LF[token] ??
  (isNegated(token) ? `[^\\n${token.slice(2).replace(/^-/, "\\x2d")}` : `(?:(?!\\n)${token})`);

/** Gives a pattern that matches what `pattern` would in one line alone. The pattern must be valid. */
export const withinLine = (pattern: string): string =>
  relaxed(pattern).replace(TOKEN, (token) => {
    const takesLf =
      token === "."
        ? DOT_MATCHES_ALL.test(pattern)
        : CHARACTER.test(token) && new RegExp(token, "u").test("\n");
    return takesLf ? withoutLf(token) : token;
  });

/** Gives the source for a text that holds no CRLF. */
export const sourceForLf = (pattern: string): string =>
  relaxed(pattern).replace(TOKEN, (token) => ANCHORS[token] ?? token);

/** Gives the source for any text, which runs more slowly. The pattern must be valid. */
export function sourceForCrlf(pattern: string): string {
  const notInBreak = asksForCarriageReturn(pattern) ? "(?!\\r\\n)" : "(?!\\r\\n|(?<=\\r)\\n)";
  return relaxed(pattern).replace(TOKEN, (token) => {
    if (token === "." && DOT_MATCHES_ALL.test(pattern)) return `(?:\\r(?=.)\\n|${notInBreak}.)`;
    if (!CHARACTER.test(token) || namesCarriageReturn(token)) return ANCHORS[token] ?? token;
    const character = new RegExp(token, "u");
    const [takesCr, takesLf] = [character.test("\r"), character.test("\n")];
    if (!takesCr && !takesLf) return token;
    const takesCrlf = takesLf && (takesCr || !isNegated(token));
    return `(?:${takesCrlf ? "\\r\\n|" : ""}${notInBreak}${token})`;
  });
}

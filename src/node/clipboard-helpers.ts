/** The programs that reach a desktop's clipboard, and the form in which each takes the exact text. */

import * as utf8 from "../text/utf8.ts";
import { findProgram } from "./find-program.ts";

export interface HelperCall {
  readonly command: readonly [program: string, ...args: string[]];
  readonly input?: Uint8Array;
  readonly variables?: NodeJS.ProcessEnv;
}

export interface Helper {
  /** The variable that must be set for it to reach a desktop. */
  readonly needs?: string;
  readonly program: string;
  copy(text: string, env: NodeJS.ProcessEnv): HelperCall;
  readonly paste?: HelperCall;
}

const copier = (program: string, args: string[], variables?: NodeJS.ProcessEnv) => ({
  program,
  copy: (text: string): HelperCall => ({ command: [program, ...args], input: utf8.encode(text), variables }),
});

/** Without a UTF-8 locale, `pbcopy` and `pbpaste` use an old Macintosh encoding. */
const MAC_LOCALE = { LC_ALL: "en_US.UTF-8" };

/** The text comes as base64, which reads the same in every console code page. */
const SET_CLIPBOARD =
  "Set-Clipboard -Value ([Text.Encoding]::UTF8.GetString([Convert]::FromBase64String([Console]::In.ReadToEnd())))";

/**
 * `clip.exe` copies a byte order mark along with the text, and without one it guesses the encoding.
 * The guess is sure only for ASCII in UTF-16, so other text goes through the slower PowerShell.
 */
function copyOnWindows(text: string, env: NodeJS.ProcessEnv): HelperCall {
  if (!/\P{ASCII}/u.test(text) || !findProgram("powershell.exe", env))
    return { command: ["clip.exe"], input: Buffer.from(text, "utf16le") };
  return {
    command: ["powershell.exe", "-NoProfile", "-NonInteractive", "-Command", SET_CLIPBOARD],
    input: Buffer.from(Buffer.from(text).toString("base64")),
  };
}

const HELPERS: readonly Helper[] = [
  {
    needs: "WAYLAND_DISPLAY",
    ...copier("wl-copy", ["--type", "text/plain"]),
    paste: { command: ["wl-paste", "--no-newline", "--type", "text"] },
  },
  {
    needs: "DISPLAY",
    ...copier("xclip", ["-selection", "clipboard"]),
    paste: { command: ["xclip", "-selection", "clipboard", "-o"] },
  },
  {
    needs: "DISPLAY",
    ...copier("xsel", ["--clipboard", "--input"]),
    paste: { command: ["xsel", "--clipboard", "--output"] },
  },
  { ...copier("pbcopy", [], MAC_LOCALE), paste: { command: ["pbpaste"], variables: MAC_LOCALE } },
  { program: "clip.exe", copy: copyOnWindows },
];

/** The first helper that is installed and has its desktop. */
export function findHelper(env: NodeJS.ProcessEnv): Helper | undefined {
  return HELPERS.find(({ needs, program }) => (!needs || env[needs]) && findProgram(program, env));
}

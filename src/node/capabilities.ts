import type { ColorDepth } from "../screen/palette.ts";
import type { TerminalTraits } from "../screen/terminal-modes.ts";
import { isWindows } from "./platform.ts";

/** Asks for the terminal's type and version (secondary device attributes). */
export const VERSION_QUERY = "\x1b[>c";
const GNU_SCREEN_TYPE = "83";
/** Any other terminal might print a title as text, as the Linux console does. */
const TERMINALS_WITH_TITLE =
  /^(?:xterm|rxvt|tmux|screen|alacritty|foot|kitty|wezterm|ghostty|contour|rio|st|vte|gnome|konsole|putty|mintty|mlterm|iterm2?)\b/i;

/** tmux may also call itself `screen`, and each of the two inherits the other's variables. */
function mayBeGnuScreen({ TERM = "", STY, TMUX }: NodeJS.ProcessEnv): boolean {
  if (TERM.startsWith("screen.")) return true;
  return STY ? !TERM.startsWith("tmux") : TERM.startsWith("screen") && !TMUX;
}

/** Whether GNU Screen is only assumed, as after `ssh` or `sudo`, so that the terminal has to be asked. */
export function isGnuScreenInDoubt(env: NodeJS.ProcessEnv): boolean {
  const { TERM = "", STY, TMUX } = env;
  const isCertain = TERM.startsWith("screen.") || (TERM.startsWith("screen") && STY && !TMUX);
  return mayBeGnuScreen(env) && !isCertain;
}

/** Whether this is an answer to `VERSION_QUERY` from a terminal that is not GNU Screen. */
export function namesOtherTerminal(report: string): boolean {
  const type = /^\[>(\d+);[\d;]*c$/.exec(report.slice(1))?.[1];
  return type !== undefined && type !== GNU_SCREEN_TYPE;
}

export function colorDepth(env: NodeJS.ProcessEnv): ColorDepth {
  const { NO_COLOR, COLORTERM = "", TERM = "" } = env;
  if (NO_COLOR || /^(?:vt\d|dumb)|-m(?:ono)?$/.test(TERM)) return "none";
  const isDirect =
    // The consoles of Windows 10 and later have all colours, and set no variable to say so.
    (isWindows && TERM === "") ||
    /^(?:truecolor|24bit)$/.test(COLORTERM) ||
    /direct|truecolor|kitty|alacritty|ghostty|wezterm|foot/.test(TERM);
  // Those names describe the terminal outside GNU Screen, which reads a 24-bit colour as a list of attributes.
  if (isDirect) return mayBeGnuScreen(env) ? "256" : "truecolor";
  return TERM.includes("256") ? "256" : "16";
}

export function terminalTraits(env: NodeJS.ProcessEnv): TerminalTraits {
  const { TERM = "" } = env;
  const gnuScreen = mayBeGnuScreen(env);
  return {
    modern: !/^(?:vt\d|dumb|linux|ansi|cons)/.test(TERM),
    // GNU Screen erases in the default background unless it is told otherwise.
    erasesInColor: !gnuScreen || TERM.includes("bce"),
    gnuScreen,
    hasTitle: TERMINALS_WITH_TITLE.test(TERM),
  };
}

import type { ColorDepth } from "../screen/palette.ts";
import type { TerminalTraits } from "../screen/terminal-modes.ts";

export function colorDepth({ NO_COLOR, COLORTERM = "", TERM = "" }: NodeJS.ProcessEnv): ColorDepth {
  if (NO_COLOR || /^(?:vt\d|dumb)|-m(?:ono)?$/.test(TERM)) return "none";
  if (/^(?:truecolor|24bit)$/.test(COLORTERM)) return "truecolor";
  if (/direct|truecolor|kitty|alacritty|ghostty|wezterm|foot/.test(TERM)) return "truecolor";
  return TERM.includes("256") ? "256" : "16";
}

export function terminalTraits({ TERM = "", TMUX }: NodeJS.ProcessEnv): TerminalTraits {
  return {
    modern: !/^(?:vt\d|dumb|linux|ansi|cons)/.test(TERM),
    // GNU Screen erases in the default background unless it is told otherwise.
    erasesInColor: !TERM.startsWith("screen") || TERM.includes("bce") || TMUX !== undefined,
  };
}

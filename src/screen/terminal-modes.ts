import { printable } from "./glyphs.ts";

/** What the terminal at the other end can do. */
export interface TerminalTraits {
  /** The alternate screen, mouse, focus, bracketed paste and the newer key protocols. */
  readonly modern: boolean;
  readonly erasesInColor: boolean;
  /** GNU Screen is in between. This is read at each use, so it may change once the terminal has named itself. */
  readonly gnuScreen?: boolean;
  /** The terminal is known to take a window title, rather than print it. The default is `modern`. */
  readonly hasTitle?: boolean;
}

interface Mode {
  readonly on: string;
  readonly off: string;
}

const privateMode = (number: number): Mode => ({ on: `\x1b[?${number}h`, off: `\x1b[?${number}l` });

const ALTERNATE_SCREEN = privateMode(1049);
/** So that a glyph drawn wider than we expect cannot push the screen up. */
const NO_AUTO_WRAP: Mode = { on: "\x1b[?7l", off: "\x1b[?7h" };
const BRACKETED_PASTE = privateMode(2004);
const FOCUS = privateMode(1004);
const KITTY_KEYS: Mode = { on: "\x1b[>5u", off: "\x1b[<u" };
/** At level 1, xterm types an accented letter for a key with Alt. */
const MODIFY_OTHER_KEYS: Mode = { on: "\x1b[>4;2m", off: "\x1b[>4m" };
const MOUSE = [privateMode(1002), privateMode(1006)];

const setTitle = (title: string): string => `\x1b]2;${title}\x07`;
/** A terminal that keeps no stack of titles is left with an empty one, for which it shows its own default. */
const OWN_TITLE: Mode = { on: "\x1b[22;2t", off: `${setTitle("")}\x1b[23;2t` };
/** This many characters are under 1,000 bytes even as stand-ins, and some terminals print what goes beyond that. */
const MAX_TITLE_LENGTH = 100;

/** This is not one erase from the corner, which would make GNU Screen move the text to its scrollback. */
const ERASE_ALL = "\x1b[2H\x1b[J\x1b[H\x1b[K";
/** GNU Screen prints what a control string holds beyond its limit, which is 256 bytes in old versions. */
const MAX_SCREEN_STRING = 240;

/** The sequence that puts text on the terminal's clipboard (OSC 52). */
export function clipboardSequence(base64: string, traits?: TerminalTraits): string {
  const sequence = `\x1b]52;c;${base64}\x07`;
  if (!traits?.gnuScreen) return sequence;
  // GNU Screen hands the contents of each device control string to the terminal that it runs in.
  let wrapped = "";
  for (let at = 0; at < sequence.length; at += MAX_SCREEN_STRING)
    wrapped += `\x1bP${sequence.slice(at, at + MAX_SCREEN_STRING)}\x1b\\`;
  return wrapped;
}

/** Switches modes on, and later off: exactly those that it switched on, in reverse order. */
export class TerminalModes {
  #active: readonly Mode[] = [];
  #title: string | undefined;

  constructor(readonly traits: TerminalTraits) {}

  get isActive(): boolean {
    return this.#active.length > 0;
  }

  /** What to send for the editor's modes to be in force; nothing if they are. */
  enter(mouse: boolean): string {
    const wanted = [ALTERNATE_SCREEN, NO_AUTO_WRAP, BRACKETED_PASTE];
    const { modern, gnuScreen } = this.traits;
    if (modern) wanted.push(FOCUS, MODIFY_OTHER_KEYS, KITTY_KEYS);
    // While the mouse is reported, GNU Screen holds an Esc back until the next key.
    if (modern && mouse && !gnuScreen) wanted.push(...MOUSE);
    return wanted.length === this.#active.length ? "" : this.#switchTo(wanted);
  }

  /** Gives what to send for the window to have this title, or its former one again; nothing if it has. */
  title(wanted: string | undefined): string {
    const { modern, hasTitle = modern, gnuScreen } = this.traits;
    // GNU Screen could not give the former title back.
    const title = hasTitle && !gnuScreen ? wanted : undefined;
    if (title === this.#title) return "";
    const start = this.#title === undefined ? OWN_TITLE.on : "";
    this.#title = title;
    if (title === undefined) return OWN_TITLE.off;
    const end = [...title].slice(-MAX_TITLE_LENGTH).join("");
    return start + setTitle(printable(end === title ? title : `…${end}`));
  }

  /** A terminal with no alternate screen gets the cursor on a clean last row. */
  leave(rows: number): string {
    // GNU Screen has one only if its user has switched it on.
    if (this.traits.gnuScreen) return ERASE_ALL + this.#switchTo([]);
    const lastRow = this.traits.modern ? "" : `\x1b[${Math.max(1, rows)}H\x1b[K`;
    return this.title(undefined) + lastRow + this.#switchTo([]);
  }

  #switchTo(wanted: readonly Mode[]): string {
    const off = this.#active.filter((mode) => !wanted.includes(mode)).map((mode) => mode.off);
    const on = wanted.filter((mode) => !this.#active.includes(mode)).map((mode) => mode.on);
    this.#active = wanted;
    return [...off.reverse(), ...on].join("");
  }
}

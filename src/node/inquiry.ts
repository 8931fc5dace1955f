/**
 * Asks a terminal about its colours, with the queries of xterm's "Control Sequences". A terminal ignores a
 * query that it does not know, so the last one is a query that every terminal answers.
 */

import type { Appearance } from "../screen/palette.ts";
import { colorDepth, isGnuScreenInDoubt, terminalTraits, VERSION_QUERY } from "./capabilities.ts";

const BACKGROUND_QUERY = "\x1b]11;?\x07";
/** This sets a 24-bit colour and reads it back (DECRQSS), and asks for the capabilities RGB and Tc (XTGETTCAP). */
const DEPTH_QUERIES = "\x1b[38;2;1;2;3m\x1bP$qm\x1b\\\x1b[m\x1bP+q524742\x1b\\\x1bP+q5463\x1b\\";
const DIRECT_COLOR = /^P1(?:\$r(?:.*;)?38[:;]2(?:[:;]\d*)?[:;]1[:;]2[:;]3[;m]|\+r(?:524742|5463))/;
const LAST_QUERY = "\x1b[c";

/** A channel has one to four hexadecimal digits. */
function isLightColor(color: string): boolean | undefined {
  const [, ...channels] = /^rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})\b/i.exec(color) ?? [];
  if (channels.length === 0) return undefined;
  const [red = 0, green = 0, blue = 0] = channels.map((hex) => Number(`0x${hex}`) / (16 ** hex.length - 1));
  return 0.299 * red + 0.587 * green + 0.114 * blue > 0.5;
}

export class Inquiry {
  /** This is empty if there is nothing to ask. */
  readonly queries: string;
  /** A multiplexer answers the last query itself, but may pass the one for the background on. */
  #awaitsBackground: boolean;
  #awaitsLast: boolean;
  #awaitsDepth: boolean;

  constructor(env: NodeJS.ProcessEnv) {
    const { TERM = "" } = env;
    const depth = colorDepth(env);
    const { modern, gnuScreen = false } = terminalTraits(env);
    const isMultiplexer = gnuScreen || /^(?:screen|tmux)/.test(TERM);
    // The Linux console and its like would print the queries as text.
    const asksColors = modern && depth !== "none";
    // GNU Screen sends a device control string on as text, and tmux may take it for an image.
    this.#awaitsDepth = asksColors && depth !== "truecolor" && !isMultiplexer;
    this.#awaitsBackground = asksColors && isMultiplexer;
    const queries =
      (isGnuScreenInDoubt(env) ? VERSION_QUERY : "") +
      (asksColors ? BACKGROUND_QUERY : "") +
      (this.#awaitsDepth ? DEPTH_QUERIES : "");
    this.queries = queries && queries + LAST_QUERY;
    this.#awaitsLast = queries !== "";
  }

  /** Tells whether no more replies can be on their way. */
  get isAnswered(): boolean {
    return !this.#awaitsLast && !this.#awaitsBackground;
  }

  /** Apple's Terminal and some others print the device control strings, to which they give no reply. */
  get mayHavePrinted(): boolean {
    return this.isAnswered && this.#awaitsDepth;
  }

  /** Gives what the reply tells, if anything. */
  take(reply: string): Partial<Appearance> | undefined {
    const body = reply.slice(1);
    if (body.startsWith("[?")) this.#awaitsLast = false;
    else if (body.startsWith("]")) {
      this.#awaitsBackground = false;
      const isLight = isLightColor(body.slice("]11;".length));
      if (isLight !== undefined) return { isLight };
    } else if (body.startsWith("P")) {
      this.#awaitsDepth = false;
      if (DIRECT_COLOR.test(body)) return { depth: "truecolor" };
    }
    return undefined;
  }
}

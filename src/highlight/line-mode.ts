/**
 * A line mode is a table of patterns for each context that a language has: code, a string, a here-document.
 * The tokenizer reads a line at a time, and carries a stack of contexts to the next.
 *
 * Rejected: CodeMirror's legacy modes and TextMate grammars. Both run on in real files, as
 * docs/contributing/highlighting.md shows.
 */

import { type RuleIndex, ruleIndexOf } from "./rule-index.ts";
import type { TokenKind } from "./tokens.ts";

export type Style = TokenKind | null | ((text: string, line: Line) => TokenKind | null);

/** A move changes the stack, after its rule has matched `text`. */
export type Move = (line: Line, text: string) => void;

/**
 * The first rule that matches where the tokenizer stands wins; only one with a move may match nothing. A pattern
 * needs no flags, since `y` and `s` are added.
 */
export type Rule = readonly [pattern: RegExp, style: Style, move?: Move | undefined];

export interface Context {
  /** This is read when the context is first entered, so a getter may name contexts that are defined later. */
  readonly rules: readonly Rule[];
  /** Text that no rule takes has this kind. In such a context no rule may start with a letter, digit or blank. */
  readonly style?: TokenKind;
  /** The context ends with its line, unless that ends in a backslash. */
  readonly isOneLine?: boolean;
  /** This is called at the start of each line, even an empty one, and again if it uncovers another context. */
  readonly startLine?: (line: Line) => void;
}

/** A mode is the context in which a text starts. */
export interface LineMode extends Context {
  /** No line depends on the lines before it, so any line can be coloured without reading them. */
  readonly isStateless?: boolean;
  /** No pattern can run away, so the mode goes without a time limit, whose thread must find a free core each time. */
  readonly isBounded?: boolean;
}

/** The text that opens a context often decides how it ends. */
export interface Bounds {
  readonly closer?: string | undefined;
  /** This opens the context once more, so that it takes one more closer. */
  readonly opener?: string | undefined;
  /** The closer has this kind, and otherwise the context's style. */
  readonly closerStyle?: TokenKind | undefined;
  /** The closer also ends whatever has been opened inside, as `</script>` ends a string. */
  readonly isFence?: boolean;
  /** The context's own `startLine` gives these two their meaning. */
  readonly endLine?: string | undefined;
  readonly indent?: number | undefined;
}

/** A stack of contexts is immutable, so checkpoints share it. */
export class Frame {
  readonly rules: RuleIndex;
  readonly style: TokenKind | null;
  readonly closer: string | undefined;
  readonly opener: string | undefined;
  /** This is the nearest frame, from this one down, that is a fence. */
  readonly fence: Frame | undefined;
  readonly depth: number;

  constructor(
    readonly context: Context,
    readonly bounds: Bounds = {},
    readonly below?: Frame,
  ) {
    this.rules = ruleIndexOf(context);
    this.style = context.style ?? null;
    this.closer = bounds.closer;
    this.opener = bounds.opener;
    this.fence = bounds.isFence ? this : below?.fence;
    this.depth = below ? below.depth + 1 : 0;
  }
}

export interface State {
  frame: Frame;
  /** These contexts begin with the next line, as here-documents do. The last to be opened is on top. */
  queued: Frame | undefined;
}

/** A line, or a window on a long one, with the tokenizer's place and state in it. */
export interface Line extends State {
  string: string;
  pos: number;
  /** This is false while only the state matters. */
  needsStyles: boolean;
}

/** Only endless nesting goes deeper, and the tokenizer then starts afresh. */
const MAX_DEPTH = 500;

export function enter(line: Line, context: Context, bounds?: Bounds): void {
  if (line.frame.depth >= MAX_DEPTH) while (line.frame.below) pop(line);
  line.frame = new Frame(context, bounds, line.frame);
}

export function pop(line: Line): void {
  line.frame = line.frame.below ?? line.frame;
}

type BoundsOf = Bounds | ((text: string, line: Line) => Bounds);

const boundsFor = (bounds: BoundsOf | undefined, text: string, line: Line) =>
  typeof bounds === "function" ? bounds(text, line) : bounds;

export function push(context: Context, bounds?: BoundsOf): Move {
  return (line, text) => enter(line, context, boundsFor(bounds, text, line));
}

/** The context takes the place of the present one, and keeps its bounds. */
export function become(context: Context): (line: Line) => void {
  return (line) => {
    line.frame = new Frame(context, line.frame.bounds, line.frame.below);
  };
}

/** The context begins with the next line. */
export function queue(context: Context, bounds: BoundsOf): Move {
  return (line, text) => {
    if ((line.queued?.depth ?? 0) < MAX_DEPTH)
      line.queued = new Frame(context, boundsFor(bounds, text, line), line.queued);
  };
}

/** The part of a `LineStream` that our own modes use. */
export interface LinePosition {
  readonly string: string;
  pos: number;
  /** False while only the state matters. */
  readonly needsStyles?: boolean;
}

/** A tokenizer that reads a line at a time and carries a state to the next: a CodeMirror stream mode. */
export interface LineMode {
  readonly name?: string;
  /** No line depends on the lines before it, so any line can be coloured without reading them. */
  readonly isStateless?: boolean;
  startState?(indentUnit: number): unknown;
  copyState?(state: unknown): unknown;
  /** Consumes one token and returns its style: a `TokenKind` or one of CodeMirror's names. */
  token(stream: LinePosition, state: unknown): string | null;
  blankLine?(state: unknown, indentUnit: number): void;
}

/** States are compared and weighed up to this many values. */
const LARGEST_STATE = 2000;

export function startState(mode: LineMode): unknown {
  return mode.startState?.(2) ?? true;
}

export function copyState(mode: LineMode, state: unknown): unknown {
  if (mode.copyState) return mode.copyState(state);
  if (!isObject(state)) return state;
  const copy = { ...state };
  for (const key in copy) {
    const value = copy[key];
    if (Array.isArray(value)) copy[key] = value.slice();
  }
  return copy;
}

/** May say no of states that behave alike, which costs only time. */
export function sameState(first: unknown, second: unknown): boolean {
  const pairs = [[first, second]];
  for (const [one, other] of pairs) {
    if (one === other) continue;
    if (!isObject(one) || !isObject(other) || pairs.length > LARGEST_STATE) return false;
    if (one instanceof RegExp && String(one) !== String(other)) return false;
    for (const key in { ...one, ...other }) pairs.push([one[key], other[key]]);
  }
  return true;
}

/** Whether a state has grown as only endless nesting makes it grow. */
export function isOvergrown(state: unknown): boolean {
  const values = new Set([state]);
  let count = 0;
  for (const value of values) {
    if (!isObject(value)) continue;
    if (Array.isArray(value)) count += value.length;
    if (++count > LARGEST_STATE) return true;
    for (const key in value) if (isObject(value[key])) values.add(value[key]);
  }
  return false;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** What we use of blessed 0.1.81 beyond its published types. */

import type { Widgets } from "blessed";

/** Colours as blessed takes them: a name, a number or `#rrggbb`. */
export interface TextStyle {
  readonly fg?: string | number;
  readonly bg?: string | number;
  readonly bold?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

/** Packed as flags << 18 | foreground << 9 | background. */
export type Attribute = number;
export type Line = [attribute: Attribute, text: string][] & { dirty?: boolean };

export interface Decoder {
  write(bytes: Buffer): string;
}

interface ScreenInternals {
  readonly lines: readonly Line[];
  readonly fullUnicode: boolean;
  readonly ignoreLocked: readonly string[];
  readonly tput: { readonly unicode: boolean; readonly colors: number };
  readonly program: {
    readonly isAlt: boolean;
    readonly input: NodeJS.EventEmitter & { _keypressDecoder: Decoder };
  };
  attrCode(sequence: string, current: Attribute, normal: Attribute): Attribute;
}

interface ElementInternals {
  /** Where it was last drawn. `base` is the number of rows that a scrolled parent hides above it. */
  readonly lpos: Readonly<Record<"xi" | "xl" | "yi" | "yl" | "base", number>> | undefined;
  sattr(style: TextStyle): Attribute;
  /** Emits without bubbling. */
  _emit(event: string, args: readonly unknown[]): void;
}

export const screenInternals = (screen: Widgets.Screen) => screen as unknown as ScreenInternals;
export const elementInternals = (element: Widgets.BoxElement) => element as unknown as ElementInternals;

import type { Decoded } from "../files/decode.ts";
import type { Paging } from "../files/file-system.ts";
import type { ByteStream } from "../files/streams.ts";
import type { InputEvent } from "../input/events.ts";
import type { Size } from "../screen/frame.ts";
import type { ColorDepth } from "../screen/palette.ts";
import type { TerminalTraits } from "../screen/terminal-modes.ts";
import type { Host } from "./host.ts";
import type { SettingValues } from "./settings/settings.ts";
import type { Workspace } from "./workspace.ts";

export type Input = Iterable<InputEvent> | AsyncIterable<InputEvent>;

/** A Writable, or anything with its `write`. With `once`, frames are skipped until it has drained. */
export interface Output {
  write(data: string): unknown;
  once?(event: "drain", listener: () => void): unknown;
}

export interface FileRequest {
  readonly path: string;
  /** From 1. */
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export interface EditorOptions<I extends Input = Input, W extends Output = Output> {
  readonly input: I;
  readonly output: W;
  /** 80 by 24 unless given. A `resize` event changes it. */
  readonly size?: Size;
  /** The content of an unnamed first buffer. */
  readonly text?: string;
  readonly files?: readonly (string | FileRequest)[];
  readonly readOnly?: boolean;
  /** For `files`, in place of a guess. */
  readonly encoding?: string | undefined;
  /** Laid over the defaults, and under the settings file. */
  readonly settings?: Partial<SettingValues> | (Partial<SettingValues> & Readonly<Record<string, unknown>>);
  /** No settings are read without it. */
  readonly settingsFile?: string | undefined;
  /** No history or journal is kept without it. */
  readonly stateFolder?: string | undefined;
  /** "truecolor" unless given. */
  readonly colors?: ColorDepth;
  readonly host?: Host;
}

/** What the command and the widget also decide. No part of the library's interface. */
export interface WorkspaceOptions extends Omit<EditorOptions, "input" | "output"> {
  /** The `kiro` command sets this, and so no setting takes its `libraryDefault`. */
  readonly isCommand?: boolean;
  readonly terminal?: TerminalTraits;
  /** Each buffer opens at its end, where the view stays with a file that grows. */
  readonly follow?: boolean;
  /** These are shown side by side. With `piped`, which is then one of the two sides, there is only one. */
  readonly compared?: readonly FileRequest[] | undefined;
  /** The buffers and panes of the last run in the working folder are opened too. */
  readonly resume?: boolean;
  readonly paging?: Partial<Paging>;
  /** Piped input, and where it stands among `files`. */
  readonly piped?: { readonly content: Decoded | ByteStream; readonly index: number } & Omit<
    FileRequest,
    "path"
  >;
  /** This is called when the files are open, just before the first screen. */
  readonly beforeScreen?: (() => void) | undefined;
  /** Takes the first buffer's bytes on quit, so that it needs no save. */
  readonly writeOnQuit?: ((bytes: readonly Uint8Array[]) => Promise<void>) | undefined;
  /** Takes a line for the user to read once the editor has left the screen. */
  readonly tellAfterScreen?: ((line: string) => void) | undefined;
  /** Leaves out the status bars, the welcome and the message bar's own row. */
  readonly bare?: boolean;
  /** Adds the user's plug-ins. It is called after the first screen, and must not reject. */
  readonly loadPlugins?: ((workspace: Workspace) => Promise<void>) | undefined;
  /** Every edit of a view inserts what this makes of its text. */
  readonly rewrite?: ((inserted: string) => string) | undefined;
  readonly log?: { readonly filter: string | undefined; readonly sink: ((line: string) => void) | undefined };
}

/**
 * The one way in which anything attaches to the editor. A built-in feature and a user's plug-in have the same
 * shape, and differ in what their hooks are given: the core's own objects, or a small context.
 *
 * Members that are marked as internal are for built-in features, and are left out of the published types.
 */

import type { MouseEvent } from "../input/events.ts";
import type { Keymap } from "../input/keymap.ts";
import type { Area, Frame } from "../screen/frame.ts";
import type { Sign } from "../screen/gutter.ts";
import type { Mark } from "../screen/row-painter.ts";
import type { Label } from "../screen/strip.ts";
import type { Edit, EditDiff } from "../text/edit-diff.ts";
import type { Extent } from "../text/motions.ts";
import type { Bar, BarPlace } from "./bar.ts";
import type { Draft } from "./draft.ts";
import type { CommandInfo, Setting } from "./settings/catalog.ts";
import type { Denial, Source } from "./source.ts";

/** A scope names what the hooks are given for a command, for a document and for a view. */
export interface Scope {
  readonly command: unknown;
  readonly document: unknown;
  readonly view: unknown;
}

export interface Extension<S extends Scope> {
  readonly name: string;
  readonly commands?: readonly Command<S>[];
  /** The names are those that the user writes in `config.toml`. */
  readonly settings?: Readonly<Record<string, Setting>>;
  /** This is called once for each document, after the first screen. */
  document?(document: S["document"]): DocumentPart | undefined | Promise<DocumentPart | undefined>;
  /** This is called once for each view, before it is first drawn. */
  view?(view: S["view"]): ViewPart | undefined;
  /** @internal Gives the source for a name, if it is this extension's kind of name. */
  source?(workspace: S["command"], name: string): Source | undefined;
  /** @internal Offers the user a source with more rights. It throws if there is a reason to give for having none. */
  denied?(workspace: S["command"], denial: Denial): Promise<Source | undefined>;
  /** @internal This comes before the first screen. A refusal ends the editor, which has then drawn nothing. */
  prepare?(workspace: S["command"]): Promise<void> | undefined;
  /** @internal This runs as a command does, once the files of the first screen are open. */
  start?(workspace: S["command"]): void | Promise<void>;
  /** @internal This has a say in what the keys that type and delete do. Only the first extension's is used. */
  readonly typing?: TypingAid<S["view"]>;
  /** @internal Extensions with a higher number are called later. The default is 0. */
  readonly order?: number;
  /** @internal Its part also serves a document that is opened only to be changed and saved, and is never shown. */
  readonly worksUnseen?: boolean;
  /** @internal A plug-in is switched off by its first fault, and its keys replace the built-in ones. */
  readonly isPlugin?: boolean;
}

export interface Invocation {
  /** Shift was held, so a motion selects. */
  readonly extend: boolean;
  /** This names the command before this one, if nothing came between. */
  readonly previous: string | undefined;
  /** @internal The command is run by a drag of the mouse between these events. */
  readonly drag?: { readonly from: MouseEvent; readonly to: MouseEvent };
}

/** @internal */
export interface TypingAid<View> {
  /** Tells whether it has made the edit for a key, in the place of the usual one. The text of Enter is an LF. */
  type(view: View, key: { readonly text: string; readonly inBurst?: boolean | undefined }): boolean;
  /** Gives the deletions to make in the place of these. */
  widen(view: View, deletions: readonly Edit[]): readonly Edit[];
  /** An event has been dealt with, and neither a command, a prompt nor a drag is under way. */
  rested(view: View): void;
}

export interface Command<S extends Scope> extends CommandInfo {
  /** Keys wait until a returned promise has settled. */
  run(target: S["command"], invocation: Invocation): void | Promise<void>;
}

/** Why a document closes: the user gave up its unsaved text, the user aborted, or the input ended. */
export type Closing = "discard" | "abort" | "interrupted";

export interface DocumentPart {
  /** This runs as a command does, so keys wait for it. */
  opened?(): void | Promise<void>;
  changed?(diff: EditDiff): void;
  /** The returned changes go into the file, and into the buffer once the save has succeeded. */
  beforeSave?(draft: Draft): Changes | Promise<Changes>;
  saved?(): void | Promise<void>;
  closed?(how: Closing): void | Promise<void>;
  /** @internal The document stands for other files, and this saves it in the place of the usual way. */
  readonly saving?: (asksName: boolean) => Promise<void>;
  /** @internal The document has another file or language. This comes before that file's text does. */
  renamed?(): void | Promise<void>;
  /** @internal The file itself has been renamed. This comes before `renamed`. */
  moved?(): void | Promise<void>;
  /** @internal A revision has got a name, or lost it. */
  labelled?(): void | Promise<void>;
  /** @internal The buffer has taken the file's text, or the part of it that was missing. */
  reloaded?(): void | Promise<void>;
  /** @internal Gives a few words for the end of the message that tells of a reload. */
  reloadHint?(): string | undefined;
  /** @internal The user has come back to the terminal, which shows this document. */
  focused?(): void | Promise<void>;
  /** @internal Resolves when the work that `opened` left to the background is done. */
  ready?(): Promise<unknown> | undefined;
  /** @internal The process is about to stop or end, so all that is pending must be written at once. */
  flush?(): void;
}

export type Changes = EditDiff | readonly Edit[] | undefined;

export interface LineSign {
  /** The sign stands beside the line that holds this offset. */
  readonly at: number;
  readonly sign: Sign;
  /** Of two signs for one line, the higher is shown. The default is 0, unsaved changes have -10 and errors 10. */
  readonly priority?: number;
}

/** A guard keeps parts of a text from being edited. */
export interface EditGuard {
  protects(offset: number): boolean;
  /** Gives the diff to make in the place of this one, or throws a refusal. */
  admit(diff: EditDiff, kind: string): EditDiff;
}

/** Each hook is asked on every frame, so it must be quick, and must change nothing. */
export interface ViewPart {
  /** The ranges in `visible` are in order. */
  marks?(visible: readonly Extent[]): readonly Mark[] | undefined;
  signs?(visible: Extent): readonly LineSign[] | undefined;
  /** @internal A band gives its look to the whole rows of the lines that start in it, under the syntax colours. */
  bands?(visible: Extent): readonly Mark[] | undefined;
  /** Gives a few words for the status bar. */
  status?(): string | undefined;
  /** @internal Gives a line for the message bar, which shows it while it has no message. */
  note?(): Label | undefined;
  /** @internal Gives the same object while it wants this place. Only `right` is asked of a view without the focus. */
  bar?(place: BarPlace): Bar | undefined;
  /** @internal Gives the keys in force while this view has the focus: the same object for the same `usual` ones. */
  keymap?(usual: Keymap<string>): Keymap<string> | undefined;
  /** @internal Gives commands that the key bar should offer early in this view. */
  mainCommands?(): readonly (readonly [command: string, label: string])[] | undefined;
  /** @internal With fewer columns than this, the view's pane leaves all of them to its neighbour on the right. */
  minColumns?(): number | undefined;
  /** @internal Gives the title of the terminal's window while this view has the focus. */
  title?(): string | undefined;
  /** @internal Every pane has its size, and no cursor has been scrolled into view yet. This alone may change the view. */
  arranged?(): void;
  /** @internal Draws over the text. */
  overlay?(frame: Frame, area: Area): void;
  /**
   * @internal Gives runs of whole lines to leave out, which may nest: see `text/hidden-lines.ts`. This is not asked on
   * every frame, but by `view.hiding.update()`. A part that has it must have `mapHidden` too.
   */
  hidden?(): readonly Extent[] | undefined;
  /** @internal The part must replace each of its hidden ranges with what `change` gives, or drop it if that is nothing. */
  mapHidden?(change: (range: Extent) => Extent | undefined): void;
  /** @internal */
  readonly editGuard?: EditGuard;
  /** @internal This is asked before each command, and gives what to do in its place in this view. */
  insteadOf?(command: string): (() => void | Promise<void>) | undefined;
}

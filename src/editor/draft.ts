import type { FileFormat } from "../files/format.ts";
import { type Edit, EditDiff } from "../text/edit-diff.ts";
import type { Rope } from "../text/rope.ts";
import type { TextBuffer } from "../text/text-buffer.ts";

export interface FileName {
  /** This is the name as the user gave it. */
  readonly name: string;
  /** The path is absolute. A file that is not in a file system has none. */
  readonly path?: string;
  /** With its links followed, the path is the file's identity. */
  readonly realPath?: string;
  /** @internal A file of another machine has no `path`, so that nothing takes it for one of this machine. */
  readonly remote?: RemoteName;
}

/** @internal */
export interface RemoteName {
  /** This names the machine and the real path on it. */
  readonly url: string;
  /** These are the absolute paths that the file has there: as it was named, and with its links followed. */
  readonly paths: readonly string[];
}

/** @internal Two names of one file have the same identity, on whichever machine it is. The store knows it by this. */
export const identityOf = (file: FileName | undefined): string | undefined =>
  file?.realPath ?? file?.remote?.url;

/** A draft is what a save is about to write. Changing it changes nothing in the document. */
export interface Draft {
  readonly text: Rope;
  /** Text for standard output has no file. */
  readonly file: FileName | undefined;
  /** @internal */
  format: FileFormat;
  /** @internal A missing final line break is added while this is true. */
  endsInBreak: boolean;
  /** @internal Nothing is to be tidied: the text is written as it is. */
  isExact?: boolean | undefined;
  /** @internal A write in place keeps the old content in this folder, and otherwise beside the file. */
  recoveryFolder: string | undefined;
  /** @internal The source calls this as it writes. It throws if the user has stopped the save. */
  onProgress: ((bytes: number) => void) | undefined;
  /** @internal This leads from the buffer's text to the draft's. */
  readonly diff: EditDiff;
  /** @internal Throws, with nothing changed, if the changes do not fit the text. */
  change(changes: EditDiff | readonly Edit[] | undefined): void;
}

export const lineBreakOf = ({ lineEnding }: FileFormat): string => (lineEnding === "crlf" ? "\r\n" : "\n");

/** An empty text counts as one that has its final break. */
export const endsInBreak = (text: Rope): boolean =>
  text.length === 0 || text.charCodeAt(text.length - 1) === 0x0a;

/** @internal */
export function createDraft(start: Pick<Draft, "text" | "file" | "format" | "endsInBreak">): Draft {
  const draft = {
    ...start,
    recoveryFolder: undefined,
    onProgress: undefined,
    diff: EditDiff.none,
    change(changes: Parameters<Draft["change"]>[0] = []) {
      const diff = changes instanceof EditDiff ? changes : EditDiff.of(draft.text, changes);
      draft.text = diff.apply(draft.text);
      draft.diff = draft.diff.compose(diff);
    },
  };
  return draft;
}

export function addFinalBreak(draft: Draft): void {
  const { length } = draft.text;
  if (draft.endsInBreak && !draft.isExact && !endsInBreak(draft.text))
    draft.change([{ from: length, to: length, insert: lineBreakOf(draft.format) }]);
}

/**
 * Tells whether the unsaved steps have deleted the saved text's final break. Typing over it, as after selecting
 * everything, is not taken for a wish to have none.
 *
 * @internal
 */
export function deletesFinalBreak({ history, saved, text }: TextBuffer): boolean {
  if (endsInBreak(text) || !endsInBreak(saved.text) || history.indexOf(saved.revision) < 0) return false;
  const last = history.route(saved.revision, history.current).diff.changes.at(-1);
  if (!last || last.removed.length === 0 || last.from + last.removed.length < saved.text.length) return false;
  return last.inserted.length === 0 || (last.removed.length <= 2 && /^\r?\n$/.test(last.removed.toString()));
}

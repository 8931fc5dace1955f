/** Reads a server's list of completions. */

import type { Range, TextEdit } from "vscode-languageserver-protocol";
import { count, type Fields, fields, list, range, string, textEdits } from "./shapes.ts";

const MAX_COMPLETIONS = 10_000;
/** This is `InsertTextFormat.Snippet`. */
const SNIPPET = 2;
/** This is `InsertTextMode.asIs`. */
const AS_IS = 1;

/** These go by `CompletionItemKind`, which counts from 1. */
export const COMPLETION_KINDS =
  "text method function constructor field variable class interface module property unit value enum keyword snippet color file reference folder member constant struct event operator type".split(
    " ",
  );

export interface Completion {
  readonly label: string;
  readonly detail: string;
  /** The typed text is matched against this. */
  readonly filter: string;
  readonly insert: string;
  readonly isSnippet: boolean;
  /** Further lines of the text are indented already, and do not take the indentation of the cursor's line. */
  readonly isIndented: boolean;
  /** Without a range, it is for the client to say what the text replaces. */
  readonly range: Range | undefined;
  /** These are edits elsewhere, such as an import. */
  readonly additional: readonly TextEdit[];
  /** This is the item as it came, to ask for the rest of it. */
  readonly item: Fields;
}

function completion(item: Fields): Completion {
  const label = string(item.label).trim();
  const edit = item.textEdit ? fields(item.textEdit) : undefined;
  const { detail: suffix, description } = fields(item.labelDetails ?? {});
  return {
    label: label + string(suffix ?? ""),
    detail: string(description || item.detail || (COMPLETION_KINDS[count(item.kind ?? 0) - 1] ?? "")),
    filter: string(item.filterText || label),
    insert: string(edit?.newText ?? (item.insertText || label)),
    isSnippet: item.insertTextFormat === SNIPPET,
    isIndented: item.insertTextMode === AS_IS,
    range: edit && range(edit.range ?? edit.insert),
    additional: textEdits(item.additionalTextEdits),
    item,
  };
}

/** The items are in the server's order. */
export function completions(reply: unknown): { items: Completion[]; isIncomplete: boolean } {
  const whole = Array.isArray(reply) ? { items: reply } : fields(reply ?? { items: [] });
  const all = list(whole.items ?? []).map(fields);
  const order = (item: Fields) => string(item.sortText || item.label);
  const items = all
    .sort((a, b) => (order(a) < order(b) ? -1 : Number(order(a) > order(b))))
    .slice(0, MAX_COMPLETIONS)
    .map(completion);
  return { items, isIncomplete: whole.isIncomplete === true || all.length > items.length };
}

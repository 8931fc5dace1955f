import type { Document } from "../../editor/document.ts";

/** A project's `max_line_length` is meant for its files, though its `[*]` also matches a commit message. */
export function textWidthOf({ language, overrides, settings }: Document): number {
  return (language.id === "git-commit" ? undefined : overrides.textWidth) ?? settings.text_width;
}

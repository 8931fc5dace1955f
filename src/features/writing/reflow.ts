import type { Document } from "../../editor/document.ts";
import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { PARSE_LIMIT } from "../../highlight/highlighting.ts";
import { LineEngine } from "../../highlight/line-engine.ts";
import type { Extent } from "../../text/motions.ts";
import { endOf, isCursor, type Range, startOf } from "../../text/selection.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { splitLines, type TextLine } from "../../text/split-lines.ts";
import { fill } from "./fill.ts";
import { type Paragraph, paragraphsOf } from "./paragraphs.ts";
import {
  commentPassages,
  commitPassages,
  markdownPassages,
  type Passage,
  plainPassages,
} from "./passages.ts";
import { textWidthOf } from "./text-width.ts";

const MAX_LENGTH = 1_000_000;
/** So much is read on each side of the selection, to find the ends of its paragraphs. */
const REACH = 50_000;
/** What a line of these languages is depends on all the lines above it. */
const READ_FROM_START = ["markdown", "git-commit", "asciidoc"];

const lineEnd = ({ from, text }: TextLine) => from + text.length;

/** The view's highlighting may still be a guess, and does not advance while a command runs. */
async function commentTest(
  { language, text }: Document,
  { from, to }: Extent,
): Promise<(line: TextLine) => boolean> {
  const mode = await language.loadMode?.();
  if (!mode) return () => false;
  const engine = new LineEngine(mode, text);
  // Further into a text, a scan from the start would be felt. The guess has the whole reach to find its way.
  while (from <= PARSE_LIMIT && engine.exactTo < from) engine.advance();
  const comments = engine.tokens(from, to).filter(({ kind }) => kind === "comment");
  return (line) => {
    const start = line.from + line.text.search(/\S/);
    return (comments[firstIndexWhere(comments, (each) => each.to > start)]?.from ?? Infinity) <= start;
  };
}

async function passagesIn(document: Document, extent: Extent): Promise<Passage[]> {
  const { id, isProse } = document.language;
  const lines = splitLines(document.text, extent.from, extent.to);
  if (id === "text" || isProse) return plainPassages(lines, id);
  if (id === "markdown") return markdownPassages(lines);
  if (id === "git-commit") return commitPassages(lines);
  return commentPassages(lines, await commentTest(document, extent));
}

/** A cursor takes its whole paragraph, and a selection only the lines that it touches. */
function chosenPart(paragraph: Paragraph, ranges: readonly Range[]): Paragraph {
  const rangeOn = (line: TextLine) => {
    const range =
      ranges[firstIndexWhere(ranges, (each) => endOf(each) + (isCursor(each) ? 1 : 0) > line.from)];
    return range && startOf(range) <= lineEnd(line) ? range : undefined;
  };
  const touching = paragraph.lines.map(rangeOn);
  if (touching.some((range) => range && isCursor(range))) return paragraph;
  const lines = paragraph.lines.slice(touching.findIndex(Boolean), touching.findLastIndex(Boolean) + 1);
  return { ...paragraph, lines };
}

function extentToRead({ text, language }: Document, ranges: readonly Range[]): Extent {
  const isFromStart = READ_FROM_START.includes(language.id);
  const from = isFromStart ? 0 : startOf(ranges[0] as Range);
  const to = endOf(ranges.at(-1) as Range);
  if (to - from > MAX_LENGTH) {
    const limit = isFromStart
      ? `in the first million characters of ${language.name}`
      : "on at most a million characters";
    throw new Refusal(`Reflow works ${limit}`);
  }
  return { from: Math.max(0, from - REACH), to: Math.min(text.length, to + REACH) };
}

/** A paragraph may go on in a part of the file that has not been read. */
async function waitForTextAround({ document, text, selection }: View): Promise<void> {
  const { from, to } = extentToRead(document, selection.ranges);
  const gap = text.gaps(text.byteAt(from)).next().value;
  if ((gap && gap.from < to) || (document.disk.loading && to === text.length)) await document.allText();
}

export const reflow: Run = async (workspace) => {
  const { view, document } = workspace;
  view.requireEditable();
  await waitForTextAround(view);
  const { text, selection } = view;
  const extent = extentToRead(document, selection.ranges);
  const passages = await passagesIn(document, extent);
  if (!document.growth.keepsOffsets(text)) throw new Refusal("The text changed meanwhile; try again");
  const paragraphs = passages
    .flatMap(paragraphsOf)
    .map((paragraph) => chosenPart(paragraph, selection.ranges))
    .filter(({ lines }) => lines.length > 0);
  if (paragraphs.length === 0) throw new Refusal("There is no paragraph or comment to reflow here");
  const isCut = (line: TextLine) =>
    (line.from === extent.from && extent.from > 0) ||
    (lineEnd(line) >= extent.to - 1 && extent.to < text.length);
  if (paragraphs.some(({ lines }) => lines.some(isCut)))
    throw new Refusal("The paragraph is too long to reflow");

  const { lineBreak, viewOptions } = document;
  const measure = { width: textWidthOf(document), tabWidth: viewOptions.tabWidth, lineBreak };
  const edits = paragraphs
    .flatMap((paragraph) => fill(paragraph, measure))
    .filter(({ from, to, insert }) => text.slice(from, to) !== insert)
    .sort((a, b) => a.from - b.from);
  if (edits.length === 0) return workspace.say(`Already filled to ${measure.width} columns`);
  view.edit("reflow", edits, {
    select: (diff) =>
      selection.transform(({ anchor, head }) => ({
        anchor: diff.mapPosition(anchor, "after"),
        head: diff.mapPosition(head, "after"),
      })),
  });
};

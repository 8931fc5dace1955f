import type { Document } from "../../editor/document.ts";
import { Refusal } from "../../editor/tasks.ts";
import { PARSE_LIMIT } from "../../highlight/highlighting.ts";
import type { Language } from "../../highlight/languages.ts";
import type { CommentMarks } from "../../text/indentation.ts";
import { embeddedRegions } from "./embedded-languages.ts";

/** New comments get the first marks, and comments with any of them are recognised. */
export type MarkChoices = readonly [CommentMarks, ...CommentMarks[]];

/** Beyond this offset, the file's own language gives the marks. */
const MAX_SCANNED_LENGTH = 2_000_000;
const SAMPLE_LENGTH = 8192;
const JSX_LANGUAGES = ["javascript", "jsx", "tsx"];
const JSX_MARKS: CommentMarks = ["{/*", "*/}"];

/** Where a language has two marks, some programs take only one, so the file's first comment decides. */
function marksOf({ comment, otherComment, name }: Language, head: string): MarkChoices {
  if (!comment) throw new Refusal(`${name} has no comments`);
  if (!otherComment) return [comment];
  const first = head.split("\n").find((line) => line.startsWith(otherComment) || line.startsWith(comment[0]));
  return first?.startsWith(otherComment) ? [[otherComment], comment] : [comment, [otherComment]];
}

/** Gives a test for whether an offset lies between the tags of a JSX element, where `//` would be text. */
async function jsxTest({ language, text }: Document): Promise<((offset: number) => boolean) | undefined> {
  if (!JSX_LANGUAGES.includes(language.id) || text.length > PARSE_LIMIT) return undefined;
  const source = text.toString();
  const tree = source.includes("</") ? (await language.loadGrammar?.())?.parser.parse(source) : undefined;
  return tree && ((offset) => ["JSXElement", "JSXText"].includes(tree.resolveInner(offset, 0).name));
}

/** Gives a function from an offset to the comment marks there. It refuses where the language has none. */
export async function commentMarksIn(document: Document): Promise<(offset: number) => MarkChoices> {
  const { text, language } = document;
  const regions = embeddedRegions(language, () => text.slice(0, MAX_SCANNED_LENGTH));
  const head = text.slice(0, SAMPLE_LENGTH);
  const isInJsx = await jsxTest(document);
  return (offset) => {
    if (isInJsx?.(offset)) return [JSX_MARKS];
    const region =
      offset < MAX_SCANNED_LENGTH && regions.find(({ from, to }) => from <= offset && offset < to);
    return region ? marksOf(region.language, "") : marksOf(language, head);
  };
}

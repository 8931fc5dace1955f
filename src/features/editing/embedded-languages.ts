/**
 * Finds the parts of a text that are in another language. The highlighter's parse tree is not used, because it
 * exists only after a pause and only for small files, and a key must give the same text whenever it is pressed.
 */

import { findLanguage, type Language } from "../../highlight/languages.ts";
import type { Extent } from "../../text/motions.ts";

export interface Region extends Extent {
  readonly language: Language;
}

const HTML_ELEMENT = /<!--[\s\S]*?(?:-->|$)|(<(script|style)(?=[\s>])([^<>]*)>)([\s\S]*?)(?:<\/\2|$)/gi;
/** Only the tags count. Comments and strings are matched so that a tag inside them is passed over. */
const PHP_TOKEN = /\?>|\/\*[\s\S]*?\*\/|(?:\/\/|#).*?(?=\?>|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/gm;
const FENCE = /^[ \t]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,})[ \t{.]*([\w+#-]*).*/gm;
const FRONT_MATTER = /^(---|\+\+\+)\r?\n[\w"'#[][\s\S]*?\n(?=\1\r?$)/my;

function region(from: number, to: number, name: string): Region[] {
  const language = findLanguage(name);
  return language ? [{ from, to, language }] : [];
}

function elementLanguage(tag: string, attributes: string): string {
  const attribute = (name: string) =>
    new RegExp(`\\s${name}\\s*=\\s*["']?([^\\s"']+)`, "i").exec(attributes)?.[1];
  const lang = attribute("lang");
  if (lang && findLanguage(lang)) return lang;
  if (tag.toLowerCase() === "style") return "css";
  const type = attribute("type") ?? "module";
  if (/json|importmap/i.test(type)) return "json";
  return /script|module|babel|jsx/i.test(type) ? "javascript" : "html";
}

function inHtml(source: string): Region[] {
  return [...source.matchAll(HTML_ELEMENT)].flatMap(
    ({ 1: start, 2: tag, 3: attributes = "", 4: body = "", index }) => {
      if (!start || !tag) return [];
      const from = index + start.length;
      const isOpen = from + body.length === source.length;
      return region(from, isOpen ? Infinity : from + body.length, elementLanguage(tag, attributes));
    },
  );
}

function endOfPhp(source: string, from: number): number {
  PHP_TOKEN.lastIndex = from;
  for (let token = PHP_TOKEN.exec(source); token; token = PHP_TOKEN.exec(source)) {
    if (token[0] === "?>") return PHP_TOKEN.lastIndex;
  }
  return Infinity;
}

function inPhp(source: string): Region[] {
  const code: Region[] = [];
  for (let from = source.indexOf("<?"); from >= 0; ) {
    const to = endOfPhp(source, from + 2);
    code.push(...region(from + 1, to, "php"));
    from = source.indexOf("<?", to);
  }
  // A text without any PHP tag is more likely a piece of code than a page.
  return code.length === 0 ? [] : [...code, ...inHtml(source), ...region(0, Infinity, "html")];
}

function inMarkdown(source: string): Region[] {
  FRONT_MATTER.lastIndex = 0;
  const [matter, rule] = FRONT_MATTER.exec(source) ?? [];
  const regions = matter ? region(1, matter.length, rule === "---" ? "yaml" : "toml") : [];
  let open: { fence: string; name: string; from: number } | undefined;
  for (const { 0: line, 1: fence = "", 2: name = "", index } of source.matchAll(FENCE)) {
    if (!open) open = { fence, name, from: index + line.length };
    else if (line.trim() === fence && fence.startsWith(open.fence)) {
      regions.push(...region(open.from, index, open.name));
      open = undefined;
    }
  }
  return open ? [...regions, ...region(open.from, Infinity, open.name)] : regions;
}

const FINDERS: Readonly<Record<string, (source: string) => Region[]>> = {
  html: inHtml,
  php: inPhp,
  markdown: inMarkdown,
};

/** Where regions overlap, the earlier one in the list holds. `read` is called only for a language that has any. */
export function embeddedRegions({ id }: Language, read: () => string): Region[] {
  return FINDERS[id]?.(read()) ?? [];
}

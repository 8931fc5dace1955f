import type { Parser } from "@lezer/common";
import { GFM, parseCode, parser } from "@lezer/markdown";
import { ModeParser } from "./grammars/mode-parser.ts";
import { findLanguage, type Language } from "./languages.ts";
import type { Grammar } from "./tree-engine.ts";

/** Each text gets its own, which remembers the languages of its fenced code. */
export function grammar(): Grammar {
  const loaded = new Map<Language, Parser>();
  const missing = new Set<Language>();

  function codeParser(info: string): Parser | null {
    const language = findLanguage(/^[^\s,{]*/.exec(info)?.[0] ?? "");
    // Markdown within Markdown could nest without end.
    if (!language?.loadMode || language.id === "markdown") return null;
    if (!loaded.has(language)) missing.add(language);
    return loaded.get(language) ?? null;
  }

  async function load(language: Language): Promise<void> {
    // A PHP example seldom has the opening tag without which its grammar sees only HTML.
    const nested = language.id === "php" ? await phpWithoutTag() : (await language.loadGrammar?.())?.parser;
    const mode = nested ? undefined : await language.loadMode?.();
    const found = mode ? new ModeParser(mode) : nested;
    if (found) loaded.set(language, found);
    missing.delete(language);
  }

  return {
    parser: parser.configure([GFM, parseCode({ codeParser })]),
    loadMissing() {
      const [language] = missing;
      return language && load(language);
    },
  };
}

async function phpWithoutTag(): Promise<Parser> {
  return (await import("@lezer/php")).parser.configure({ top: "Program" });
}

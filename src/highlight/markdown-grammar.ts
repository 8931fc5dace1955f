import { type Parser, parseMixed } from "@lezer/common";
import { tags } from "@lezer/highlight";
import { GFM, type MarkdownConfig, parseCode, parser } from "@lezer/markdown";
import { ModeParser } from "./grammars/mode-parser.ts";
import { findLanguage, type Language } from "./languages.ts";
import { endsFrontMatter, STARTS_FRONT_MATTER } from "./modes/parts/front-matter.ts";
import type { Grammar } from "./tree-engine.ts";

/** Settings between two rules at the head of a text are YAML, or TOML if the rules are of plus signs. */
function frontMatter(parserOf: (name: string) => Parser | null): MarkdownConfig {
  return {
    defineNodes: [
      { name: "FrontMatter", block: true },
      { name: "FrontMatterRule", style: tags.meta },
      "YamlMatter",
      "TomlMatter",
    ],
    parseBlock: [
      {
        name: "FrontMatter",
        before: "HorizontalRule",
        parse(context, line) {
          const rule = line.text.trimEnd();
          if (context.lineStart > 0 || !/^(?:---|\+\+\+)$/.test(rule)) return false;
          if (!STARTS_FRONT_MATTER.test(context.peekLine())) return false;
          const parts = [context.elt("FrontMatterRule", 0, rule.length)];
          let hasLine = context.nextLine();
          const from = context.lineStart;
          while (hasLine && !endsFrontMatter(line.text, rule)) hasLine = context.nextLine();
          const to = context.lineStart;
          parts.push(context.elt(rule === "---" ? "YamlMatter" : "TomlMatter", from, to));
          if (hasLine) parts.push(context.elt("FrontMatterRule", to, to + rule.length));
          context.addElement(context.elt("FrontMatter", 0, hasLine ? to + rule.length : to, parts));
          context.nextLine();
          return true;
        },
      },
    ],
    wrap: parseMixed(({ name }) => {
      const nested = /^(?:Yaml|Toml)Matter$/.test(name) && parserOf(name.slice(0, 4));
      return nested ? { parser: nested } : null;
    }),
  };
}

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
    const own = language.id === "php" ? { parser: await phpWithoutTag() } : await language.loadGrammar?.();
    // A grammar that is trusted only with names cannot colour a block alone.
    const nested = own && "namesOnly" in own ? undefined : own?.parser;
    const mode = nested ? undefined : await language.loadMode?.();
    const found = mode ? new ModeParser(mode) : nested;
    if (found) loaded.set(language, found);
    missing.delete(language);
  }

  return {
    parser: parser.configure([GFM, parseCode({ codeParser }), frontMatter(codeParser)]),
    loadMissing() {
      const [language] = missing;
      return language && load(language);
    },
  };
}

async function phpWithoutTag(): Promise<Parser> {
  return (await import("@lezer/php")).parser.configure({ top: "Program" });
}

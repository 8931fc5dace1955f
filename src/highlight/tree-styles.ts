import { type Highlighter, type Tag, tagHighlighter, tags } from "@lezer/highlight";
import type { TokenKind } from "./tokens.ts";

/** The tags that give each kind. A tag that is not listed falls back on a more general one. */
export function tagsByKind(): Record<Exclude<TokenKind, `${"log" | "column"}-${string}`>, [Tag, ...Tag[]]> {
  const { definition, variableName, propertyName } = tags;
  return {
    keyword: [tags.keyword],
    type: [tags.typeName, tags.className, tags.namespace],
    number: [tags.number, tags.unit, tags.color],
    string: [tags.string, tags.regexp, tags.monospace],
    escape: [tags.escape],
    comment: [tags.comment, tags.quote],
    definition: [
      definition(variableName),
      definition(tags.className),
      definition(tags.typeName),
      tags.function(definition(variableName)),
      tags.function(definition(propertyName)),
    ],
    constant: [tags.atom, tags.bool, tags.null, tags.literal, tags.constant(tags.name)],
    function: [tags.function(variableName), tags.function(propertyName), tags.macroName],
    property: [propertyName],
    operator: [tags.operator],
    meta: [tags.meta, tags.labelName, tags.contentSeparator],
    tag: [tags.tagName],
    heading: [tags.heading],
    emphasis: [tags.emphasis],
    strong: [tags.strong],
    link: [tags.link, tags.url],
    inserted: [tags.inserted],
    deleted: [tags.deleted, tags.strikethrough],
    invalid: [tags.invalid],
  };
}

export function createHighlighter(): Highlighter {
  return tagHighlighter([
    ...Object.entries(tagsByKind()).map(([kind, tag]) => ({ tag, class: kind })),
    { tag: tags.derefOperator, class: "plain" },
  ]);
}

/** Styles that enclose one another come as a list, the innermost last. */
export function innermostKind(classes: string): TokenKind | undefined {
  const name = classes.slice(classes.lastIndexOf(" ") + 1);
  return name === "plain" ? undefined : (name as TokenKind);
}

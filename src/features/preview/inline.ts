import type { SyntaxNode } from "@lezer/common";
import type { Role } from "../../screen/themes.ts";
import { type Run, sliceRuns, textOf } from "./runs.ts";

const ROLES: Readonly<Record<string, Role>> = {
  Emphasis: "emphasis",
  StrongEmphasis: "strong",
  Strikethrough: "faint",
  InlineCode: "string",
  Link: "link",
  Image: "link",
  Autolink: "link",
  URL: "link",
  HTMLTag: "faint",
};

const SYNTAX = /Mark$|^(?:TaskMarker|LinkTitle|LinkLabel|Comment)$/;
const ENTITIES: Readonly<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: "\xa0",
  copy: "©",
};

function entity(source: string): string {
  const name = source.slice(1, -1);
  const codePoint = name.startsWith("#") ? Number(`0${name.slice(1)}`) : 0;
  if (codePoint > 0 && codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
  return Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] as string) : source;
}

export function* childrenOf(node: SyntaxNode): Generator<SyntaxNode> {
  for (let child = node.firstChild; child; child = child.nextSibling) yield child;
}

function collect(node: SyntaxNode, source: string, roles: Role[], runs: Run[]): void {
  let at = node.from;
  const textUpTo = (to: number) => {
    let text = source
      .slice(at, to)
      .split("\n")
      .map((line, index) => (index > 0 ? line.trimStart() : line))
      .join(" ")
      .replace(/\r/g, "");
    if (/[ \n]$/.test(runs.at(-1)?.[0] ?? "")) text = text.trimStart();
    if (text !== "") runs.push([text, ...roles]);
  };
  for (const child of childrenOf(node)) {
    const { name } = child;
    const own = source.slice(child.from, child.to);
    // Brackets with no target after them are just brackets.
    if (name === "Link" && !child.getChild("URL") && !child.getChild("LinkLabel")) continue;
    textUpTo(child.from);
    at = child.to;
    const role = ROLES[name];
    if (name === "HardBreak") runs.push(["\n"]);
    else if (name === "Escape") runs.push([own.slice(1), ...roles]);
    else if (name === "Entity") runs.push([entity(own), ...roles]);
    else if (!SYNTAX.test(name) && !(name === "URL" && /^(?:Link|Image)$/.test(node.name))) {
      collect(child, source, role ? [...roles, role] : roles, runs);
    }
  }
  textUpTo(node.to);
}

/** Gives the text of a paragraph, heading or cell, without its markup. */
export function inlineRuns(node: SyntaxNode, source: string, ...roles: Role[]): Run[] {
  const runs: Run[] = [];
  collect(node, source, roles, runs);
  const text = textOf(runs);
  return sliceRuns(runs, text.length - text.trimStart().length, text.trimEnd().length);
}

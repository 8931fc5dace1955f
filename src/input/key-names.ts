import type { KeyEvent, Modifiers } from "./events.ts";
import { isCapital, isCharacter, isChord, isSmallLetter, keyEvent, shiftedOnUs } from "./key-event.ts";

/** Every key that goes by a name. Any other key is written as its character. */
export const KEY_NAMES: readonly string[] = (
  "enter tab space backspace escape insert delete up down left right home end pageup pagedown begin menu " +
  "f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24"
).split(" ");

const GROUPS = ["@upper", "@lower", "@digit", "@alpha", "@alnum", "@any"];

const ALIASES: ReadonlyMap<string, string> = new Map([
  ["esc", "escape"],
  ["return", "enter"],
  ["del", "delete"],
  ["ins", "insert"],
  ["pgup", "pageup"],
  ["pgdn", "pagedown"],
  ["page-up", "pageup"],
  ["page-down", "pagedown"],
]);

const MODIFIER = /^(?:(ctrl|control)|(alt|option)|(shift)|meta|super|cmd)[-+](?=.)/i;
const COMMON_PREFIXES = ["", "ctrl-", "alt-", "shift-", "ctrl-shift-", "alt-shift-"];

function chordPrefix({ ctrl, alt, meta }: Modifiers): string {
  return (ctrl ? "ctrl-" : "") + (alt ? "alt-" : "") + (meta ? "meta-" : "");
}

/** The one spelling of a key, such as "ctrl-alt-shift-up", "alt-<" or "shift-a". */
export function keyName(event: Modifiers & { readonly key: string }): string {
  return chordPrefix(event) + (event.shift ? "shift-" : "") + event.key;
}

function splitModifiers(name: string): Modifiers & { readonly key: string } {
  const parts = { ctrl: false, alt: false, shift: false, meta: false, key: name };
  for (let match = MODIFIER.exec(name); match; match = MODIFIER.exec(parts.key)) {
    parts[match[1] ? "ctrl" : match[2] ? "alt" : match[3] ? "shift" : "meta"] = true;
    parts.key = parts.key.slice(match[0].length);
  }
  if (!isCharacter(parts.key) || isCapital(parts.key)) parts.key = parts.key.toLowerCase();
  return parts;
}

/** Reads a name in any letter case, so "Ctrl+S" is ctrl-s and "S" is s. Throws if it names no key. */
export function parseKey(name: string): KeyEvent {
  const parts = splitModifiers(name);
  const key = ALIASES.get(parts.key) ?? parts.key;
  if (KEY_NAMES.includes(key)) return keyEvent(key, parts);
  if (isCharacter(key) && key >= " " && key !== "\x7f") {
    return keyEvent(parts.shift ? shiftedOnUs(key) : key, parts);
  }
  throw new Error(
    `Unknown key ${JSON.stringify(name)}: expected one character or a name such as enter, pageup or f1, ` +
      "after any of ctrl-, alt-, shift- and meta-",
  );
}

export const splitSequence = (sequence: string): string[] => sequence.split(/[ \t\r\n]+/).filter(Boolean);

function parsePattern(name: string): Modifiers & { readonly key: string } {
  const parts = splitModifiers(name);
  if (parts.key.length < 2 || !parts.key.startsWith("@")) return parseKey(name);
  if (GROUPS.includes(parts.key) && !parts.shift) return parts;
  throw new Error(
    `Unknown key group ${JSON.stringify(name)}: expected one of ${GROUPS.join(", ")}, without shift-`,
  );
}

/** Spares the usual bindings a parse, as a keymap is built at every start. */
function isPlainlyCanonical(name: string): boolean {
  const keyStart = name.lastIndexOf("-") + 1;
  const prefix = name.slice(0, keyStart);
  const key = name.slice(keyStart);
  if (!COMMON_PREFIXES.includes(prefix)) return false;
  if (key.length !== 1) return KEY_NAMES.includes(key);
  if (key >= "a" && key <= "z") return true;
  return key > " " && key <= "~" && (key < "A" || key > "Z") && !prefix.endsWith("shift-");
}

/** The one spelling of a sequence of keys and groups. Throws if it is not one. */
export function canonicalSequence(sequence: string): string {
  if (isPlainlyCanonical(sequence)) return sequence;
  const names = splitSequence(sequence);
  if (names.length === 0) throw new Error('A key sequence is empty: the space bar is written "space"');
  return names.map((name) => (isPlainlyCanonical(name) ? name : keyName(parsePattern(name)))).join(" ");
}

/** The groups that hold a key, the narrowest first. */
export function groupsOf(event: KeyEvent): string[] {
  const { key } = event;
  const groups: string[] = [];
  if (isCharacter(key)) {
    if (key >= "0" && key <= "9") groups.push("@digit", "@alnum");
    else if (isSmallLetter(key)) groups.push(event.shift ? "@upper" : "@lower", "@alpha", "@alnum");
  }
  if (isChord(event)) groups.push("@any");
  return [...groups.map((group) => chordPrefix(event) + group), "@any"];
}

const LABELS: Readonly<Record<string, string>> = { pageup: "PageUp", pagedown: "PageDown", escape: "Esc" };

const MODIFIER_ORDER = ["ctrl", "alt", "meta", "shift"] as const;

const STYLES = {
  dash: { ctrl: "Ctrl-", alt: "Alt-", meta: "Meta-", shift: "Shift-" },
  plus: { ctrl: "Ctrl+", alt: "Alt+", meta: "Meta+", shift: "Shift+" },
  caret: { ctrl: "^", alt: "M-", meta: "Meta-", shift: "S-" },
};

/** A sequence as a hint shows it: "Ctrl-S", "^S" or "Ctrl+S". A letter on its own stays small. */
export function formatKeys(sequence: string, style: "dash" | "caret" | "plus" = "dash"): string {
  const order = style === "caret" ? (["meta", "alt", "shift", "ctrl"] as const) : MODIFIER_ORDER;
  const format = (name: string) => {
    const pattern = parsePattern(name);
    const { key } = pattern;
    const prefix = order.map((modifier) => (pattern[modifier] ? STYLES[style][modifier] : "")).join("");
    if (isCharacter(key)) return prefix + (prefix && isSmallLetter(key) ? key.toUpperCase() : key);
    return prefix + (LABELS[key] ?? key.charAt(0).toUpperCase() + key.slice(1));
  };
  return splitSequence(sequence).map(format).join(" ");
}

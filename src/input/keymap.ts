import type { KeyEvent } from "./events.ts";
import { canonicalSequence, groupsOf, keyName } from "./key-names.ts";

/** Key sequences by action, such as `{ save: ["ctrl-s", "f4 s"] }`. */
export type Bindings<A extends string> = Partial<Record<A, readonly string[]>>;

export type Lookup<A extends string> =
  | { readonly type: "action"; readonly action: A }
  /** The keys begin a sequence. Each `key` is the whole rest of one, which may be several keys. */
  | { readonly type: "prefix"; readonly next: readonly { readonly key: string; readonly action: A }[] }
  | { readonly type: "none" };

/** "a b c" gives "a" and "a b". */
function prefixesOf(sequence: string): string[] {
  const prefixes: string[] = [];
  for (let at = sequence.indexOf(" "); at >= 0; at = sequence.indexOf(" ", at + 1)) {
    prefixes.push(sequence.slice(0, at));
  }
  return prefixes;
}

/** An immutable map from key sequences to the caller's own actions. */
export class Keymap<A extends string> {
  private readonly sequences = new Map<A, string[]>();
  private readonly actions = new Map<string, A>();
  /** Each beginning of a sequence, with one sequence that it begins. */
  private readonly prefixes = new Map<string, string>();
  private hasGroups = false;

  /** Throws on an unknown key, and on a sequence that equals or begins another. */
  constructor(bindings: Bindings<A>) {
    for (const action of Object.keys(bindings) as A[]) {
      const given = bindings[action];
      if (given === undefined) continue;
      const own: string[] = [];
      this.sequences.set(action, own);
      for (let index = 0; index < given.length; index++) {
        const sequence = canonicalSequence(given[index] as string);
        if (this.actions.get(sequence) === action) continue;
        this.bind(sequence, action);
        own.push(sequence);
      }
    }
  }

  /** Replaces the keys of the actions named. Other actions keep theirs, except for those that now clash. */
  patch(bindings: Bindings<A>): Keymap<A> {
    const patch = new Keymap(bindings);
    const kept = [...this.sequences].map(([action, sequences]) => [
      action,
      sequences.filter((sequence) => patch.clashWith(sequence) === undefined),
    ]);
    return new Keymap(Object.fromEntries([...kept, ...patch.sequences]));
  }

  /** Patches with the `[keys]` table of a TOML document, which may name only this keymap's actions. */
  async patchFromToml(toml: string): Promise<Keymap<A>> {
    const { bindingsFromToml } = await import("./toml-bindings.ts");
    return this.patch(bindingsFromToml(toml, [...this.sequences.keys()]));
  }

  /** What the keys pressed so far mean. A key beats a group, and a narrow group a wide one. */
  lookup(keys: readonly KeyEvent[]): Lookup<A> {
    let matches = [""];
    for (const key of keys) {
      if (key.action === "release") return { type: "none" };
      matches = this.extend(matches, key);
    }
    const best = matches[0];
    if (!best) return { type: "none" };
    const action = this.actions.get(best);
    return action === undefined
      ? { type: "prefix", next: this.continuations(matches) }
      : { type: "action", action };
  }

  /** The action's sequences in canonical spelling, in the order given. */
  keysFor(action: A): readonly string[] {
    return this.sequences.get(action) ?? [];
  }

  private bind(sequence: string, action: A): void {
    const clash = this.clashWith(sequence);
    if (clash !== undefined) {
      throw new Error(`"${sequence}" for ${action} clashes with "${clash}" for ${this.actions.get(clash)}`);
    }
    this.actions.set(sequence, action);
    this.hasGroups ||= sequence.includes("@");
    if (!sequence.includes(" ")) return;
    for (const prefix of prefixesOf(sequence)) this.prefixes.set(prefix, sequence);
  }

  /** A bound sequence that equals this one, begins it or is begun by it. */
  private clashWith(sequence: string): string | undefined {
    if (this.actions.has(sequence)) return sequence;
    const longer = this.prefixes.get(sequence);
    if (longer !== undefined || !sequence.includes(" ")) return longer;
    return prefixesOf(sequence).find((prefix) => this.actions.has(prefix));
  }

  private extend(matches: readonly string[], key: KeyEvent): string[] {
    const names = this.hasGroups ? [keyName(key), ...groupsOf(key)] : [keyName(key)];
    const extended: string[] = [];
    for (const match of matches) {
      for (const name of names) {
        const sequence = match ? `${match} ${name}` : name;
        if (this.actions.has(sequence) || this.prefixes.has(sequence)) extended.push(sequence);
      }
    }
    return extended;
  }

  private continuations(prefixes: readonly string[]): { key: string; action: A }[] {
    const next = new Map<string, A>();
    for (const prefix of prefixes) {
      for (const [sequence, action] of this.actions) {
        const rest = sequence.slice(prefix.length + 1);
        if (sequence.startsWith(`${prefix} `) && !next.has(rest)) next.set(rest, action);
      }
    }
    return Array.from(next, ([key, action]) => ({ key, action }));
  }
}

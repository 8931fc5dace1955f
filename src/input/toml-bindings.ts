import { parse } from "smol-toml";
import type { Bindings } from "./keymap.ts";

/** Reads the `[keys]` table, where each action has a sequence or a list of them. */
export function bindingsFromToml<A extends string>(toml: string, actions: readonly A[]): Bindings<A> {
  const table = parse(toml).keys ?? {};
  if (typeof table !== "object" || Array.isArray(table) || table instanceof Date) {
    throw new Error('"keys" must be a table, begun by [keys]');
  }
  const entries = Object.entries(table).map(([action, value]) => {
    if (!actions.includes(action as A)) throw new Error(`Unknown action ${JSON.stringify(action)} in [keys]`);
    const sequences = Array.isArray(value) ? value : [value];
    if (sequences.every((sequence) => typeof sequence === "string")) return [action, sequences];
    throw new Error(`The keys for ${action} must be a string or a list of strings`);
  });
  return Object.fromEntries(entries);
}

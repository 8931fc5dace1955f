import type { Command, Extension, Scope } from "./extension.ts";
import { byTopic, type Catalog, type Setting } from "./settings/catalog.ts";
import { CORE_SETTINGS } from "./settings/settings.ts";

/** A settings file gives these names a meaning of its own. */
const RESERVED_SETTINGS = ["keys", "language", "themes"];

/** Holds the extensions of one editor, and the commands and settings that they bring. */
export class Registry<S extends Scope> implements Catalog {
  #extensions: readonly Extension<S>[] = [];
  #commands: readonly Command<S>[] | undefined;
  readonly #byName = new Map<string, { command: Command<S>; extension: Extension<S> }>();
  readonly #settings: Record<string, Setting> = { ...CORE_SETTINGS };

  constructor(extensions: readonly Extension<S>[]) {
    for (const extension of extensions) this.add(extension);
  }

  /** The list is in the order of calling. It is another object after each change. */
  get extensions(): readonly Extension<S>[] {
    return this.#extensions;
  }

  /** Within a topic they are in the order of adding, since the order of calling says nothing of what matters most. */
  get commands(): readonly Command<S>[] {
    this.#commands ??= byTopic([...this.#byName.values()].map(({ command }) => command)).flatMap(
      ({ commands }) => commands,
    );
    return this.#commands;
  }

  get settings(): Readonly<Record<string, Setting>> {
    return this.#settings;
  }

  find(name: string): { command: Command<S>; extension: Extension<S> } | undefined {
    return this.#byName.get(name);
  }

  /** Throws, with nothing added, if a name that the extension brings is taken. */
  add(extension: Extension<S>): void {
    const { name, commands = [], settings = {} } = extension;
    const command = commands.find(
      (each) =>
        this.#byName.has(each.name) || commands.findLast((other) => other.name === each.name) !== each,
    );
    const setting = Object.keys(settings).find(
      (key) => key in this.#settings || RESERVED_SETTINGS.includes(key),
    );
    if (command) throw new Error(`there is a command "${command.name}" already`);
    if (setting) throw new Error(`there is a setting "${setting}" already`);
    if (extension.isPlugin && this.#extensions.some((other) => other.isPlugin && other.name === name))
      throw new Error(`there is a plug-in "${name}" already`);
    for (const each of commands) this.#byName.set(each.name, { command: each, extension });
    Object.assign(this.#settings, settings);
    this.#extensions = [...this.#extensions, extension].sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
    this.#commands = undefined;
  }

  /** Its settings stay known, so that a settings file does not become wrong. */
  remove(extension: Extension<S>): void {
    for (const { name } of extension.commands ?? []) this.#byName.delete(name);
    this.#extensions = this.#extensions.filter((other) => other !== extension);
    this.#commands = undefined;
  }
}

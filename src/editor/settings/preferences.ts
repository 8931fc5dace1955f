import { Keymap } from "../../input/keymap.ts";
import { type Appearance, type ColorDepth, Palette } from "../../screen/palette.ts";
import { DEFAULT_THEME, THEMES, type Theme } from "../../screen/themes.ts";
import type { Catalog, CommandInfo } from "./catalog.ts";
import { withNanoKeys } from "./nano-keys.ts";
import {
  type Configuration,
  defaultsOf,
  languageDefaultsOf,
  libraryDefaultsOf,
  NO_CONFIGURATION,
  type SettingValues,
} from "./settings.ts";

/** The preset's keys come first, then the plug-ins', and then the user's own. Each takes keys from those before. */
export function keymapFor(
  { keymap: preset, keys }: Pick<SettingValues, "keymap" | "keys">,
  commands: readonly CommandInfo[],
): Keymap<string> {
  let keymap = new Keymap(
    Object.fromEntries(commands.map(({ name, keys = [], topic }) => [name, topic ? keys : []])),
  );
  if (preset === "standard") {
    keymap = keymap.patch(
      Object.fromEntries(commands.flatMap(({ name, standard }) => (standard ? [[name, standard]] : []))),
    );
  }
  if (preset === "nano") keymap = withNanoKeys(keymap, commands);
  for (const { name, keys = [], topic } of commands) if (!topic) keymap = keymap.patch({ [name]: keys });
  // They are taken one at a time, so that a language's keys win over the general ones that they clash with.
  return Object.entries(keys).reduce((patched, [name, own]) => patched.patch({ [name]: own }), keymap);
}

/** Holds the settings in force, and builds each thing that is derived from them once. */
export class Preferences {
  /** Each is called when the settings have been loaded anew. */
  readonly onConfigure = new Set<() => void>();
  #configuration = NO_CONFIGURATION;
  #chosenTheme: string | undefined;
  #appearance: Appearance;
  readonly #byLanguage = new Map<string, SettingValues>();
  readonly #keymaps = new Map<SettingValues, Keymap<string>>();
  /** In these settings, `theme` has its default because nothing sets it. */
  readonly #withoutTheme = new WeakSet<SettingValues>();
  readonly #palettes = new Map<string, Palette>();

  constructor(
    readonly given: Partial<SettingValues>,
    depth: ColorDepth,
    readonly catalog: Catalog,
    /** The `kiro` command passes true, and so has none of the library's defaults. */
    readonly isCommand = false,
  ) {
    this.#appearance = { depth, isLight: false };
  }

  get themes(): readonly Theme[] {
    const own = this.#configuration.themes;
    return [...THEMES.filter(({ name }) => !own.some((theme) => theme.name === name)), ...own];
  }

  configure(configuration: Configuration): void {
    this.#configuration = configuration;
    this.#chosenTheme = undefined;
    this.refresh();
    for (const listener of this.onConfigure) listener();
  }

  /** Forgets all that was derived, since the catalog or the configuration has changed. */
  refresh(): void {
    for (const derived of [this.#byLanguage, this.#keymaps, this.#palettes]) derived.clear();
  }

  adapt(appearance: Partial<Appearance>): void {
    const { depth } = this.#appearance;
    this.#appearance = { ...this.#appearance, ...appearance };
    if (this.#appearance.depth !== depth) this.#palettes.clear();
  }

  /** Overrides the settings until they are next loaded. */
  chooseTheme(name: string): void {
    this.#chosenTheme = name;
  }

  /** Gives the id of the language that the settings give to a file, if they do. */
  languageOf(path: string): string | undefined {
    return this.#configuration.filePatterns?.find(([pattern]) => pattern.test(path))?.[1];
  }

  forLanguage(id: string): SettingValues {
    let settings = this.#byLanguage.get(id);
    if (!settings) {
      const { general, languages } = this.#configuration;
      const own = languages.get(id);
      const keys = { ...this.given.keys, ...general.keys, ...own?.keys };
      const defaults = {
        ...defaultsOf(this.catalog),
        ...languageDefaultsOf(this.catalog, id),
        ...(!this.isCommand && libraryDefaultsOf(this.catalog)),
      };
      settings = { ...defaults, ...this.given, ...general, ...own, keys };
      if (![this.given, general, own].some((layer) => layer?.theme)) this.#withoutTheme.add(settings);
      this.#byLanguage.set(id, settings);
    }
    return settings;
  }

  keymap(settings: SettingValues): Keymap<string> {
    const keymap = this.#keymaps.get(settings) ?? keymapFor(settings, this.catalog.commands);
    this.#keymaps.set(settings, keymap);
    return keymap;
  }

  palette(settings: SettingValues): Palette {
    const { depth, isLight } = this.#appearance;
    const usual = isLight && this.#withoutTheme.has(settings) ? settings.light_theme : settings.theme;
    const wanted = this.#chosenTheme ?? usual;
    const palette =
      this.#palettes.get(wanted) ??
      new Palette(this.themes.find(({ name }) => name === wanted) ?? DEFAULT_THEME, depth);
    this.#palettes.set(wanted, palette);
    return palette;
  }
}

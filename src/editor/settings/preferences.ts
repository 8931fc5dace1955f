import { Keymap } from "../../input/keymap.ts";
import { type ColorDepth, Palette } from "../../screen/palette.ts";
import { DEFAULT_THEME, THEMES, type Theme } from "../../screen/themes.ts";
import { COMMANDS } from "../commands/index.ts";
import { type Configuration, DEFAULT_SETTINGS, NO_CONFIGURATION, type SettingValues } from "./settings.ts";

export function keymapFor(
  { keymap: preset, keys }: Pick<SettingValues, "keymap" | "keys">,
  commands = COMMANDS,
): Keymap<string> {
  let keymap = new Keymap(Object.fromEntries(commands.map(({ name, keys = [] }) => [name, keys])));
  if (preset === "standard") {
    keymap = keymap.patch(
      Object.fromEntries(commands.flatMap(({ name, standard }) => (standard ? [[name, standard]] : []))),
    );
  }
  // One at a time, so that a language's keys win over the general ones that they clash with.
  return Object.entries(keys).reduce((patched, [name, own]) => patched.patch({ [name]: own }), keymap);
}

/** The settings in force, and what is derived from them, each built once. */
export class Preferences {
  #configuration = NO_CONFIGURATION;
  #chosenTheme: string | undefined;
  readonly #byLanguage = new Map<string, SettingValues>();
  readonly #keymaps = new Map<SettingValues, Keymap<string>>();
  readonly #palettes = new Map<string, Palette>();

  constructor(
    readonly given: Partial<SettingValues>,
    readonly depth: ColorDepth,
    readonly commands = COMMANDS,
  ) {}

  get themes(): readonly Theme[] {
    const own = this.#configuration.themes;
    return [...THEMES.filter(({ name }) => !own.some((theme) => theme.name === name)), ...own];
  }

  configure(configuration: Configuration): void {
    this.#configuration = configuration;
    this.#chosenTheme = undefined;
    for (const derived of [this.#byLanguage, this.#keymaps, this.#palettes]) derived.clear();
  }

  /** Overrides the settings until they are next loaded. */
  chooseTheme(name: string): void {
    this.#chosenTheme = name;
  }

  forLanguage(id: string): SettingValues {
    let settings = this.#byLanguage.get(id);
    if (!settings) {
      const { general, languages } = this.#configuration;
      const own = languages.get(id);
      const keys = { ...this.given.keys, ...general.keys, ...own?.keys };
      settings = { ...DEFAULT_SETTINGS, ...this.given, ...general, ...own, keys };
      this.#byLanguage.set(id, settings);
    }
    return settings;
  }

  keymap(settings: SettingValues): Keymap<string> {
    const keymap = this.#keymaps.get(settings) ?? keymapFor(settings, this.commands);
    this.#keymaps.set(settings, keymap);
    return keymap;
  }

  palette(settings: SettingValues): Palette {
    const wanted = this.#chosenTheme ?? settings.theme;
    const palette =
      this.#palettes.get(wanted) ??
      new Palette(this.themes.find(({ name }) => name === wanted) ?? DEFAULT_THEME, this.depth);
    this.#palettes.set(wanted, palette);
    return palette;
  }
}

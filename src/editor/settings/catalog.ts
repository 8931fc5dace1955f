/** A catalog lists the commands and settings of one editor, for all that names them without running them. */

/** Help lists the topics in this order. Commands of a topic marked `anywhere` also run in a pane with no text. */
export const TOPICS = {
  files: { title: "Files and buffers", anywhere: true },
  moving: { title: "Moving (with Shift, selecting)", anywhere: false },
  editing: { title: "Editing", anywhere: false },
  selecting: { title: "Selecting", anywhere: false },
  clipboard: { title: "Clipboard", anywhere: false },
  lines: { title: "Lines", anywhere: false },
  searching: { title: "Searching", anywhere: false },
  macros: { title: "Macros", anywhere: true },
  shell: { title: "The shell", anywhere: false },
  history: { title: "History", anywhere: false },
  merging: { title: "Comparing and merging", anywhere: false },
  language: { title: "Language", anywhere: false },
  window: { title: "Window", anywhere: true },
  format: { title: "Format", anywhere: false },
  plugins: { title: "Plug-ins", anywhere: false },
} as const;

export type TopicName = keyof typeof TOPICS;

/** Dispatch, help, the palette, `--help`, the printed settings and docs/keys.md all come from these. */
export interface CommandInfo {
  readonly name: string;
  readonly description: string;
  readonly keys?: readonly string[];
  /** @internal These are its keys in the `standard` keymap, where they differ. */
  readonly standard?: readonly string[];
  /** @internal A command without a topic is a plug-in's. */
  readonly topic?: TopicName;
  /** @internal The palette matches a dangerous command only to a query that starts with this. */
  readonly minimumQuery?: string;
  /** @internal It acts on the terminal alone, so its key also works in a prompt, which stays as it is. */
  readonly runsOverPrompts?: boolean;
}

export interface Setting {
  readonly description: string;
  readonly default: unknown;
  /** @internal `Editor` and `TextArea` have this default instead, so that released scripts give the same text. */
  readonly libraryDefault?: unknown;
  /** @internal These defaults, by the id of a language, come before `default`, but not before `libraryDefault`. */
  readonly languageDefaults?: Readonly<Record<string, unknown>>;
  /** Without this check, any value of the default's type is taken. */
  accepts?(value: unknown): boolean;
  /** This completes "must be ..." in the message about a value that is refused. */
  readonly expected?: string;
  /** @internal The setting has a meaning only in a `[language.NAME]` table. */
  readonly perLanguage?: boolean;
}

export interface Catalog {
  /** The commands are in the order of their topics. */
  readonly commands: readonly CommandInfo[];
  readonly settings: Readonly<Record<string, Setting>>;
}

/** @internal */
export const topicOf = ({ topic = "plugins" }: CommandInfo) => TOPICS[topic];

/** Groups commands by topic, and leaves out the topics that have none. Those with a key, as the common ones, lead. */
export function byTopic<T extends CommandInfo>(given: readonly T[]): { title: string; commands: T[] }[] {
  const all = [...given.filter(({ keys }) => keys?.length), ...given.filter(({ keys }) => !keys?.length)];
  return Object.values(TOPICS)
    .map((topic) => ({ title: topic.title, commands: all.filter((command) => topicOf(command) === topic) }))
    .filter(({ commands }) => commands.length > 0);
}

export const isStringList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === "string");

export const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "boolean") return "true or false";
  return typeof value === "object" ? "a table" : `a ${typeof value}`;
}

/** Says what the value must be, unless the setting accepts it. */
export function mistakeIn(setting: Setting, value: unknown): string | undefined {
  const fits = setting.accepts ? setting.accepts(value) : kindOf(value) === kindOf(setting.default);
  return fits ? undefined : (setting.expected ?? kindOf(setting.default));
}

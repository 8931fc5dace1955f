/** Makes an extension of a plug-in. What the plug-in gives is checked here, so that the core can rely on it. */

import type { Document } from "../editor/document.ts";
import type { Draft } from "../editor/draft.ts";
import type { Command, DocumentPart, LineSign, ViewPart } from "../editor/extension.ts";
import type { Core, Extension } from "../editor/feature.ts";
import { isStringList, mistakeIn, type Setting } from "../editor/settings/catalog.ts";
import type { View } from "../editor/view.ts";
import { Keymap } from "../input/keymap.ts";
import { displayWidth } from "../screen/glyphs.ts";
import type { Mark } from "../screen/row-painter.ts";
import { LOOKS } from "../screen/themes.ts";
import type { Scheduler } from "../text/scheduler.ts";
import { contextOf, diffOf, type Plugin, type PluginScope, runInContext } from "./plugin-context.ts";

/** No opening, save or quit waits longer than this for a plug-in. */
const TIME_LIMIT_MILLISECONDS = 3000;
const MAX_DECORATIONS = 10_000;
const MAX_STATUS_LENGTH = 40;
const NAME = /^[A-Za-z][\w-]*$/;

function check(holds: unknown, rule: string): asserts holds {
  if (!holds) throw new TypeError(rule);
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
const isName = (value: unknown): boolean => typeof value === "string" && NAME.test(value);

export function withinTimeLimit<T>(scheduler: Scheduler, work: T | Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = scheduler.after(TIME_LIMIT_MILLISECONDS, () =>
      reject(new Error(`it took more than ${TIME_LIMIT_MILLISECONDS / 1000} seconds`)),
    );
    Promise.resolve(work).then(resolve, reject).finally(cancel);
  });
}

function adaptCommand(command: Command<PluginScope>): Command<Core> {
  const { name, description = "", keys = [] } = command ?? {};
  check(isName(name), "a command's name must be a word of letters, digits and hyphens");
  check(typeof command.run === "function", `the command ${name} must have a function run`);
  check(isStringList(keys), `the keys of ${name} must be a list such as ["f9"]`);
  return {
    name,
    description: String(description).replace(/\s+/g, " "),
    keys: [...keys],
    run: ({ view }, invocation) => runInContext(view, (context) => command.run(context, invocation)),
  };
}

function adaptSetting(name: string, setting: Setting): Setting {
  check(isName(name), "a setting's name must be a word of letters, digits and underscores");
  check(isObject(setting) && setting.default !== undefined, `the setting ${name} must have a default`);
  const description = String(setting.description ?? "").replace(/\s+/g, " ");
  const accepts = (value: unknown) => {
    try {
      return mistakeIn(setting, value) === undefined;
    } catch {
      return false;
    }
  };
  const expected = setting.expected ?? mistakeIn({ description, default: setting.default }, undefined);
  return { description, default: setting.default, accepts, expected: String(expected) };
}

async function adaptDocument(
  plugin: Plugin,
  document: Document,
  onFault: (error: unknown) => void,
): Promise<DocumentPart | undefined> {
  const { workspace } = document;
  const limited = <T>(work: T | Promise<T>) => withinTimeLimit(workspace.host, work);
  const part = await limited(plugin.document?.(contextOf(document)));
  return (
    part && {
      opened: () => limited(part.opened?.()),
      changed(diff) {
        // An async hook fails later, where only this can see it.
        Promise.resolve(part.changed?.(diff)).catch(onFault);
      },
      async beforeSave({ text, file }) {
        const changes = await limited(part.beforeSave?.({ text, file: file && { ...file } } as Draft));
        return changes ? diffOf(text, changes) : undefined;
      },
      saved: () => limited(part.saved?.()),
      closed: (how) => limited(part.closed?.(how)),
    }
  );
}

function checkedList<T>(items: readonly T[] | undefined, copy: (item: T) => T): T[] | undefined {
  if (items === undefined) return undefined;
  check(Array.isArray(items), "marks and signs must each be a list");
  check(items.length <= MAX_DECORATIONS, `a frame takes at most ${MAX_DECORATIONS} marks or signs`);
  return items.map(copy);
}

function checkedMark({ from, to, role }: Mark): Mark {
  check(Number.isInteger(from) && Number.isInteger(to), "a mark must have whole numbers from and to");
  check(Object.hasOwn(LOOKS, role), `there is no role "${role}"`);
  return { from, to, role };
}

function checkedSign({ at, sign, priority = 0 }: LineSign): LineSign {
  const [glyph, role] = Array.isArray(sign) ? sign : [];
  check(Number.isInteger(at) && Number.isFinite(priority), "a sign must have a whole number at");
  check(
    typeof glyph === "string" && displayWidth(glyph) === 1,
    "a sign must be [glyph, role], with a glyph of one cell",
  );
  check(role && Object.hasOwn(LOOKS, role), `there is no role "${role}"`);
  return { at, sign: [glyph, role], priority };
}

function adaptView(plugin: Plugin, view: View): ViewPart | undefined {
  const part = plugin.view?.(contextOf(view.document, view));
  return (
    part && {
      marks: (visible) => checkedList(part.marks?.(visible.map((range) => ({ ...range }))), checkedMark),
      signs: (visible) => checkedList(part.signs?.({ ...visible }), checkedSign),
      status: () => String(part.status?.() ?? "").slice(0, MAX_STATUS_LENGTH),
    }
  );
}

/** Throws a TypeError that says what is wrong, unless `plugin` has the shape of an extension. */
export function adaptPlugin(plugin: Plugin): Extension<Core> {
  check(isObject(plugin), "it must be an object with a name");
  const { name, commands = [], settings = {} } = plugin;
  check(typeof name === "string" && name !== "", "it must have a name");
  check(Array.isArray(commands), "its commands must be a list");
  check(isObject(settings), "its settings must be an object");
  for (const hook of ["document", "view"] as const)
    check(plugin[hook] === undefined || typeof plugin[hook] === "function", `its ${hook} must be a function`);
  const adapted = commands.map(adaptCommand);
  // A keymap refuses unknown keys, and keys that clash.
  new Keymap(Object.fromEntries(adapted.map(({ name, keys = [] }) => [name, keys])));
  const extension: Extension<Core> = {
    name,
    isPlugin: true,
    // The project's rules for line ends then also apply to what a plug-in adds to a save.
    order: -1,
    commands: adapted,
    settings: Object.fromEntries(
      Object.entries(settings).map(([key, value]) => [key, adaptSetting(key, value)]),
    ),
    ...(plugin.document && {
      document: (document) =>
        adaptDocument(plugin, document, (error) => document.workspace.report(error, extension)),
    }),
    ...(plugin.view && { view: (view) => adaptView(plugin, view) }),
  };
  return extension;
}

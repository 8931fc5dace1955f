import { FEATURES } from "../../../src/app/features.ts";
import { Registry } from "../../../src/editor/registry.ts";
import { parseSettings } from "../../../src/editor/settings/parse.ts";
import { Preferences } from "../../../src/editor/settings/preferences.ts";
import { printSettings } from "../../../src/editor/settings/print.ts";
import { NO_CONFIGURATION } from "../../../src/editor/settings/settings.ts";
import { look } from "../../support/editing.ts";

const catalog = new Registry(FEATURES);

function settingsFor(language, source = "", isCommand = true) {
  const preferences = new Preferences({}, "truecolor", catalog, isCommand);
  preferences.configure(parseSettings(source, catalog).configuration);
  return preferences.forLanguage(language);
}

test("Markdown wraps in the command only, and the user's word wins", () => {
  expect(settingsFor("markdown").wrap).toBe(true);
  expect(settingsFor("text").wrap).toBe(false);
  expect(settingsFor("markdown", "", false).wrap).toBe(false);
  expect(settingsFor("markdown", "wrap = false").wrap).toBe(false);
  expect(settingsFor("markdown", "wrap = true\n[language.markdown]\nwrap = false").wrap).toBe(false);
});

test("the printed settings keep the defaults of the languages", () => {
  const printed = printSettings(NO_CONFIGURATION, catalog);
  expect(settingsFor("markdown", printed).wrap).toBe(true);
  expect(settingsFor("git-commit", printed)).toMatchObject({ text_width: 72, ruler: true, spell: true });
  expect(settingsFor("c", printed)).toMatchObject({ text_width: 80, ruler: false, spell: false });
});

describe("the ruler", () => {
  const rows = async (text, settings, keys = "") => {
    const options = {
      text,
      size: { columns: 20, rows: 6 },
      settings: { ruler: true, text_width: 5, line_numbers: false, ...settings },
    };
    return (await look(options, keys)).rows.slice(0, 4).map((row) => row.trimEnd());
  };

  test("stands after text_width columns, and covers no text", async () => {
    expect(await rows("abcde\nabcde f\nab日本")).toEqual(["abcde│", "abcde f", "ab日本", "     │"]);
  });

  test("moves with the gutter and with the text", async () => {
    expect((await rows("abcde", { line_numbers: true }))[0]).toMatch(/1 +abcde│$/);
    const [first, second] = await rows(`${"a".repeat(30)}\n`, { text_width: 30 }, "end");
    expect(first).toMatch(/a│$/);
    expect(second?.length).toBe(first?.length);
  });

  test("is absent when it is off or out of view", async () => {
    expect(await rows("a", { ruler: false })).toEqual(["a", "", "", ""]);
    expect(await rows("a", { text_width: 20 })).toEqual(["a", "", "", ""]);
  });
});

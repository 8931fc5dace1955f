import { parseSettings as parse } from "../../src/editor/settings/parse.ts";
import { printSettings as print } from "../../src/editor/settings/print.ts";
import { defaultsOf } from "../../src/editor/settings/settings.ts";
import { CATALOG } from "../support/catalog.ts";
import { folderWith, look, paste, play } from "../support/editing.ts";

const DEFAULT_SETTINGS = defaultsOf(CATALOG);
const parseSettings = (source) => parse(source, CATALOG);
const printSettings = (configuration) => print(configuration, CATALOG);

const withSettings = (content, more = {}) => ({
  settingsFile: folderWith({ "config.toml": content })("config.toml"),
  ...more,
});

const SAMPLE = `# é
line_numbers = false
tab_width = 2
theme = "mine"

[keys]
line-end = ["Control+T", "f4 e", "f5 @digit"]

[language.python]
tab_width = 3
server = ["a b", "--stdio"]
server_settings = { python = { paths = ["a", "b"], "a.b" = { depth = 2 } }, rules = [{ on = true }] }

[themes.mine]
base = "paper"
colors = { background = "#fefefe" }
styles = { line-number = "red bold" }
`;

describe("settings", () => {
  test.each([
    ["plain", SAMPLE],
    ["with a BOM and CRLF", `\ufeff${SAMPLE.replaceAll("\n", "\r\n")}`],
    ["in windows-1252", Buffer.from(SAMPLE, "latin1")],
    ["as UTF-16", Buffer.from(`\ufeff${SAMPLE}`, "utf16le")],
  ])("load when saved %s", async (_, content) => {
    const screen = await look(withSettings(content, { text: "\ta" }));
    expect([screen.rows[0], screen.rows[23]]).toEqual(["  a", "F1 for help"]);
    expect(screen.cell(0, 0).getBgColor()).toBe(0xfefefe);
  });

  test.each(["ctrl-t", "f4 e", "f5 7"])("%s is bound", async (keys) => {
    expect((await play(withSettings(SAMPLE, { text: "a" }), keys, "X")).text()).toBe("aX");
  });

  test("a command loses its old keys, and the others keep theirs", async () => {
    expect((await play(withSettings(SAMPLE, { text: "ab" }), "ctrl-e ctrl-f X")).text()).toBe("aXb");
  });

  test("a language's table wins", async () => {
    const at = folderWith({ "a.py": "\ta" });
    expect((await look(withSettings(SAMPLE, { files: [at("a.py")] }))).rows[0]).toBe("   a");
  });

  test.each([
    ["line_numbrs = true", 'unknown setting "line_numbrs"; did you mean "line_numbers"?'],
    ['theme = "grubvox"', 'unknown theme "grubvox"; did you mean "gruvbox"?'],
    ["tab_width = 0", "tab_width must be a number from 1 to 32"],
    ['tab_width = "4"', "tab_width must be a number from 1 to 32, without quotes"],
    ['mouse = "False"', "mouse must be true or false, without quotes"],
    ["mouse\u00a0= false", "a space here is not a plain one"],
    ["theme = “nord”", 'these quotes are curly; write " instead'],
    ["mouse = yes", /./],
    ["private_paths = [", /./],
    ["[language.pyton]", 'unknown language "pyton"; did you mean "python"?'],
    ['keys.sav = ["f4"]', 'unknown command "sav"; did you mean "save"?'],
    ['keys = { save = ["ctlr-s"] }', 'unknown key "ctlr-s"; did you mean "ctrl-s"?'],
    ['keys = { save = ["pagdown"] }', 'unknown key "pagdown"; did you mean "pagedown"?'],
    ['keys = { save = ["f4"], quit = ["f4 q"] }', /clashes/],
    ['themes.x.colors.red = "crimson"', /"crimson" is no colour/],
    ["server_settings = {}", "server_settings belongs in a [language.NAME] table"],
    [`language.c.server_settings = '{ "a": 1 }'`, /server_settings must be a table such as/],
    ["language.c.server_settings = 2020-01-01", /server_settings must be a table such as/],
    ["keys = 3", /must be a table/],
  ])("the mistake in %s is named with its line, and the rest applies", (line, message) => {
    const { configuration, problems } = parseSettings(`wrap = true\n\n${line}\ncursor_line = true\n`);
    expect(problems).toEqual([
      { line: 3, message: typeof message === "string" ? message : expect.stringMatching(message) },
    ]);
    expect(configuration.general.wrap).toBe(true);
  });

  test("names are taken in any letter case, but a theme of one's own by its exact name", () => {
    expect(parseSettings('keymap = "Standard"\ntheme = "Nord"').configuration.general).toEqual({
      keymap: "standard",
      theme: "nord",
    });
    expect(parseSettings('theme = "Mine"\n[themes.Mine]').configuration.general.theme).toBe("Mine");
  });

  test("a theme's name, base and styles are taken in any letter case", () => {
    const source = (theme, base, style) =>
      `theme = "${theme}"\n[themes.Mine]\nbase = "${base}"\nstyles.comment = "${style}"`;
    expect(parseSettings(source("MINE", "Paper", "Red On Gray BOLD"))).toEqual({
      configuration: parseSettings(source("Mine", "paper", "red on gray bold")).configuration,
      problems: [],
    });
  });

  test("the printed defaults are the command's, and not the library's", () => {
    expect(printSettings(parseSettings("").configuration)).toContain("\nsmart_indent = true\n");
  });

  test("a mistake shows at the start", async () => {
    expect((await look(withSettings("\nwarp = true"))).rows[23]).toBe(
      'config.toml:2: unknown setting "warp"; did you mean "wrap"?',
    );
  });

  test.each(["", SAMPLE, 'keymap = "standard"'])("the printed settings load back unchanged", (source) => {
    const { configuration } = parseSettings(source);
    const printed = printSettings(configuration);
    const again = parseSettings(printed);
    expect(again.problems).toEqual([]);
    // These differ by language or by terminal, which a line at the top would undo.
    const { ruler, spell, text_width, theme, wrap, ...defaults } = DEFAULT_SETTINGS;
    expect(again.configuration).toEqual({
      ...configuration,
      general: { ...defaults, ...configuration.general },
    });
    expect(printSettings(again.configuration)).toBe(printed);
    expect(parseSettings(printed.replace(/^# (\S+ = \[.*#)/gm, "$1")).problems).toEqual([]);
  });

  test("saving the settings file applies it", async () => {
    const options = withSettings("");
    const screen = await look(
      { ...options, files: [options.settingsFile] },
      paste("line_numbers = false"),
      "ctrl-s",
    );
    expect(screen.rows[0]).toBe("line_numbers = false");
  });
});

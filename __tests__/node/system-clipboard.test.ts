import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createNodeHost } from "../../src/node/host.ts";
import { systemClipboard } from "../../src/node/system-clipboard.ts";
import { isRunning } from "../lsp/support.ts";
import { look, pause, until } from "../support/editing.ts";
import { testOnLinux } from "../support/needs.ts";
import { home } from "../support/pty.ts";

const OSC_52 = `\x1b]52;c;${btoa("one")}\x07`;
const COPY_AND_PASTE = "alt-a ctrl-c end ctrl-y";
const WORKING = 'case "$*" in *-o*) /bin/cat "$HOME/held";; *) /bin/cat > "$HOME/held";; esac';

/** Only the programs given are on the PATH, so no real clipboard is touched. */
function desktop(programs, variables = { DISPLAY: "fake" }, patience = 20_000) {
  const place = home({ held: "outside" }, variables);
  for (const [name, source] of Object.entries(programs)) place.program(name, source);
  const clipboard = systemClipboard({ ...place.env, PATH: place.at("bin") }, patience);
  const run = async (keys) => {
    const { editor, written } = await look({ text: "one", host: { ...createNodeHost(), clipboard } }, keys);
    return { text: editor.text(), toTerminal: written.includes(OSC_52) };
  };
  return { ...place, run, clipboard };
}

test.each([
  [{ xclip: WORKING }, { DISPLAY: "fake" }],
  [{ xsel: WORKING }, { DISPLAY: "fake" }],
  [
    { "wl-copy": '/bin/cat > "$HOME/held"', "wl-paste": '/bin/cat "$HOME/held"' },
    { WAYLAND_DISPLAY: "fake" },
  ],
  [{ pbcopy: '/bin/cat > "$HOME/held"', pbpaste: '/bin/cat "$HOME/held"' }, {}],
])("a helper that works is read and written: %#", async (programs, variables) => {
  const { run, read } = desktop(programs, variables);
  expect(await run("ctrl-y alt-a ctrl-c")).toEqual({ text: "outsideone", toTerminal: false });
  expect(read("held")).toBe("outsideone");
});

test.each([
  ["is missing", {}, { DISPLAY: "fake" }],
  ["has no desktop", { xclip: WORKING }, {}],
  ["is on the far side of SSH", { xclip: WORKING }, { DISPLAY: "fake", SSH_CONNECTION: "remote" }],
  ["fails", { xclip: "exit 1" }, { DISPLAY: "fake" }],
  ["can only paste", { xclip: 'case "$*" in *-o*) echo stale;; *) exit 1;; esac' }, { DISPLAY: "fake" }],
])("where the helper %s, a copy goes to the terminal and can be pasted", async (_, programs, variables) => {
  const { run, read } = desktop(programs, variables);
  expect(await run(COPY_AND_PASTE)).toEqual({ text: "oneone", toTerminal: true });
  expect(read("held")).toBe("outside");
});

test("a helper that hangs in a copy is not asked to paste, and is ended with its children", async () => {
  const { run, read } = desktop(
    { xclip: '/bin/sleep 60 & echo $! >> "$HOME/children"; wait' },
    undefined,
    1000,
  );
  expect(await run(`${COPY_AND_PASTE} ctrl-y`)).toEqual({ text: "oneoneone", toTerminal: true });
  expect(read("children")).toMatch(/^\d+\n$/);
  await until(() => !isRunning(read("children").trim()));
});

describe("the exact text", () => {
  const KEEP = '/bin/cat > "$HOME/held"';

  test.each(["plain", "żółć 😀"])("%s reaches clip.exe with no byte order mark", async (text) => {
    const { clipboard, at } = desktop({ "clip.exe": KEEP }, {});
    await clipboard.copy(text);
    expect(readFileSync(at("held"), "utf16le")).toBe(text);
  });

  test("goes through PowerShell where clip.exe would have to guess", async () => {
    const { clipboard, read } = desktop({ "clip.exe": "exit 0", "powershell.exe": KEEP }, {});
    await clipboard.copy("日本");
    await clipboard.copy("plain");
    expect(Buffer.from(read("held"), "base64").toString()).toBe("日本");
  });

  test("passes pbcopy and pbpaste in a UTF-8 locale, whatever the user's is", async () => {
    const check = 'case "$LC_ALL" in *.UTF-8) ;; *) exit 1;; esac';
    const programs = { pbcopy: `${check}; ${KEEP}`, pbpaste: `${check}; /bin/cat "$HOME/held"` };
    const { clipboard } = desktop(programs, { LC_ALL: "C" });
    expect([await clipboard.copy("é"), await clipboard.paste()]).toEqual([true, "é"]);
  });
});

describe("a slow helper", () => {
  const PATIENCE = 300;
  /** It waits for as long as the file `slow` is there. */
  function slowDesktop() {
    const xclip = `echo $$ >> "$HOME/calls"; while [ -e "$HOME/slow" ]; do /bin/sleep 0.02; done; ${WORKING}`;
    const place = desktop({ xclip }, undefined, PATIENCE);
    writeFileSync(place.at("slow"), "");
    return { ...place, recover: () => rmSync(place.at("slow")) };
  }
  /** A loaded machine can make the helper late again, so this tries many times and skips the rests. */
  async function pasted(clipboard, wanted) {
    const start = Date.now();
    for (let minutes = 1; minutes < 200; minutes++) {
      jest.spyOn(Date, "now").mockReturnValue(start + minutes * 60_000);
      if ((await clipboard.paste()) === wanted) return true;
      await pause(20);
    }
    return false;
  }
  afterEach(() => jest.restoreAllMocks());

  test("is asked to paste twice, then left alone for a while, then asked again", async () => {
    const { clipboard, read, recover } = slowDesktop();
    for (let count = 0; count < 5; count++) expect(await clipboard.paste()).toBeUndefined();
    expect(read("calls").trim().split("\n").length).toBeLessThanOrEqual(2);
    recover();
    expect(await pasted(clipboard, "outside")).toBe(true);
  });

  test("finishes its copy, which is not taken for another program's", async () => {
    const { clipboard, read, recover, at } = slowDesktop();
    expect(await clipboard.copy("mine")).toBe(false);
    recover();
    await until(() => read("held") === "mine");
    writeFileSync(at("held"), "newer");
    expect(await pasted(clipboard, "newer")).toBe(true);
    writeFileSync(at("held"), "mine");
    expect(await clipboard.paste()).toBeUndefined();
  });

  test("is ended by the next copy", async () => {
    const { clipboard, read, recover, at } = slowDesktop();
    await clipboard.copy("first");
    await until(() => existsSync(at("calls")) && read("calls") !== "");
    const first = read("calls").trim();
    await clipboard.copy("second");
    expect(isRunning(first)).toBe(false);
    recover();
    await until(() => read("held") === "second");
  });
});

testOnLinux("a helper is found by, and is given, the exact bytes of the variables", async () => {
  const place = home({ a: "one" }, { DISPLAY: "fake" });
  place.program("helper", 'printf %s "$XAUTHORITY" > "$HOME/new"; /bin/mv "$HOME/new" "$HOME/seen"');
  const odd = `"$HOME/$(printf 'caf\\351')"`;
  const kiro = place.sh(
    `mkdir ${odd}; cp bin/helper ${odd}/xclip; PATH=${odd}:$PATH XAUTHORITY=${odd} kiro a`,
  );
  await kiro.sees("one");
  kiro.type("\x1ba\x03");
  await until(() => existsSync(place.at("seen")));
  expect(readFileSync(place.at("seen"), "latin1")).toBe(place.at("caf\xe9"));
});

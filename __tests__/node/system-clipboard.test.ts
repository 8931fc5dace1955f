import { spawnSync } from "node:child_process";
import { createNodeHost } from "../../src/node/host.ts";
import { systemClipboard } from "../../src/node/system-clipboard.ts";
import { look, until } from "../support/editing.ts";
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
  return { ...place, run };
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

test("a helper that hangs is asked once, and ended with its children", async () => {
  const { run, read } = desktop(
    { xclip: '/bin/sleep 60 & echo $! >> "$HOME/children"; wait' },
    undefined,
    1000,
  );
  expect(await run(`${COPY_AND_PASTE} ctrl-y`)).toEqual({ text: "oneoneone", toTerminal: true });
  expect(read("children")).toMatch(/^\d+\n$/);
  await until(
    () =>
      !/^[RS]/.test(
        spawnSync("ps", ["-o", "stat=", "-p", read("children").trim()], { encoding: "utf8" }).stdout,
      ),
  );
});

import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  chmodSync,
  chownSync,
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { until } from "../../support/editing.ts";
import { whereIs } from "../../support/needs.ts";
import { machine, PASSWORD, run, testWithDoas, testWithSudo } from "./account.ts";

const SAVE = "\x13";
const OFFER = /Save\s+with\s+sudo\?/;
const NO_PASSWORD = { rule: "(root) NOPASSWD: /bin/sh" };

/** A letter that follows other typing at once is no answer. */
async function answer(kiro, question, letter = "y") {
  await kiro.sees(question);
  kiro.type(letter);
}

/** Answers yes, and waits for a new prompt for the password. */
async function agree(kiro, question: string | RegExp = OFFER, letter = "y") {
  const { length } = kiro.output();
  await answer(kiro, question, letter);
  await until(
    () => /password.*: $/.test(kiro.output().slice(length)) && /password.*:\s*$/.test(kiro.screen.text),
    () => kiro.screen.text,
  );
}

async function authorize(kiro, question?) {
  await agree(kiro, question);
  kiro.type(`${PASSWORD}\r`);
}

async function edited(place, name = "conf", shown: string | RegExp = "old") {
  const kiro = place.kiro(name);
  await kiro.sees(shown);
  kiro.type(`new ${SAVE}`);
  return kiro;
}

async function expectUnsaved(place, kiro, cause) {
  await kiro.sees(cause);
  expect(kiro.screen.text).toContain("[+]");
  expect(place.read("conf")).toBe("old\n");
  expect(readdirSync(place.at()).sort()).toEqual(["bin", "conf", "own"]);
}

testWithSudo("a save keeps the link, owner, mode and ACL, and the password stays with sudo", async () => {
  const name = `-a "b" $(touch x);'`;
  const place = machine({ [name]: "old\n" });
  const file = place.at(name);
  chownSync(file, 1, 2);
  chmodSync(file, 0o2754);
  run("setfacl", "-m", "u:3:rw", file);
  symlinkSync(name, place.at("conf"));
  run("setfattr", "-n", "user.note", "-v", "kept", file);
  const before = { acl: run("getfacl", "-p", file), inode: statSync(file).ino };
  const kiro = await edited(place);
  await kiro.sees("It leads to");
  expect(kiro.output()).not.toContain("failed");
  await authorize(kiro);
  await kiro.sees("Saved conf: 8 bytes");
  expect(place.read(name)).toBe("new old\n");
  expect(run("getfacl", "-p", file)).toBe(before.acl);
  expect(run("getfattr", "--absolute-names", "--only-values", "-n", "user.note", file)).toBe("kept");
  expect(statSync(file).ino).not.toBe(before.inode);
  expect(lstatSync(place.at("conf")).isSymbolicLink()).toBe(true);
  expect(readdirSync(place.at()).sort()).toEqual([name, "bin", "conf", "own"]);
  appendFileSync(file, "followed\n");
  await kiro.sees("followed");
  expect(await kiro.quit()).toBe(0);
  expect(kiro.output()).not.toContain(PASSWORD);
});

testWithSudo("no, Ctrl-C and a wrong password each leave the file whole, and say which it was", async () => {
  const place = machine({ conf: "old\n" });
  const kiro = await edited(place);
  await answer(kiro, "Save with sudo? y/n", "n");
  await expectUnsaved(place, kiro, "saves under another name");
  kiro.type(SAVE);
  await agree(kiro);
  await kiro.interruptPrompt();
  await expectUnsaved(place, kiro, "sudo was interrupted");
  kiro.type(SAVE);
  await agree(kiro);
  // The second try comes while sudo is still delaying its answer to the first.
  kiro.type("wrong\rsecond-try");
  await expectUnsaved(place, kiro, /sudo refused \(1 incorrect password/);
  kiro.type("typed ");
  await kiro.sees("new typed old");
});

testWithSudo("a refusal and a missing sudo are named", async () => {
  const refused = machine({ conf: "old\n" }, { rule: "(root) /bin/true" });
  const kiro = await edited(refused);
  await authorize(kiro);
  await expectUnsaved(refused, kiro, /sudo refused .*not\s+allowed\s+to\s+execute\s+\/bin\/sh\s+as/s);
  const bare = machine({ conf: "old\n" }, { tools: [] });
  await expectUnsaved(bare, await edited(bare), "neither sudo nor doas is installed");
});

testWithSudo("a change made while the password is typed is asked about, once", async () => {
  const place = machine({ conf: "old\n" });
  const kiro = await edited(place);
  await agree(kiro);
  writeFileSync(place.at("conf"), "theirs\n");
  kiro.type(`${PASSWORD}\r`);
  await kiro.sees("Overwrite?");
  expect(place.read("conf")).toBe("theirs\n");
  await authorize(kiro, "Overwrite?");
  await kiro.sees("Saved conf");
  expect(place.read("conf")).toBe("new old\n");
});

testWithSudo("a new file gets its folder, and a name that is not UTF-8 keeps its bytes", async () => {
  const place = machine({}, NO_PASSWORD);
  const kiro = place.sh(`exec edit "$(printf 'dir/\\377')"`);
  await kiro.sees("F1 Help");
  kiro.type(`new${SAVE}`);
  await answer(kiro, "Create it?");
  await answer(kiro, OFFER);
  await kiro.sees("Saved");
  const file = Buffer.concat([Buffer.from(place.at("dir/")), Buffer.of(255)]);
  expect(readFileSync(file, "utf8")).toBe("new\n");
  expect(statSync(file)).toMatchObject({ uid: 0, mode: 0o100644 });
});

testWithSudo("a file that stays on disk is written in place under its hard link", async () => {
  const text = Array.from({ length: 34 << 10 }, (_, line) => `old ${line} ${"x".repeat(1020)}\n`).join("");
  const place = machine({ conf: text }, NO_PASSWORD);
  linkSync(place.at("conf"), place.at("twin"));
  const kiro = await edited(place);
  await answer(kiro, "Save with sudo?");
  await kiro.sees("Saved conf");
  expect(place.read("twin") === `new ${text}`).toBe(true);
});

testWithSudo(
  "a file that only root can read is opened, checked, reloaded, and kept from store and server",
  async () => {
    const place = machine({
      "vault/key.rb": "hush\n",
      "own/.config/kiro/config.toml": '[language.ruby]\nserver = ["/bin/cat"]\n',
    });
    const file = place.at("vault/key.rb");
    chmodSync(place.at("vault"), 0o700);
    const kiro = place.kiro("vault/key.rb");
    await authorize(kiro, /Open with\s+sudo\?/);
    await kiro.sees("hush");
    kiro.type("\x14start-server\r");
    await kiro.sees("goes to no language server");
    kiro.type(`new ${SAVE}`);
    await authorize(kiro);
    await kiro.sees("Saved vault/key.rb");
    expect(readFileSync(file, "utf8")).toBe("new hush\n");

    writeFileSync(file, "new hush\na\nb\ntheirs\n");
    kiro.type(`more ${SAVE}`);
    await authorize(kiro);
    await answer(kiro, "Overwrite?", "m");
    await kiro.sees("Merged");
    expect(kiro.screen.text).toContain("theirs");
    expect(readFileSync(file, "utf8")).toBe("new hush\na\nb\ntheirs\n");

    writeFileSync(file, "reloaded hush\n");
    kiro.type("\x14reload");
    await kiro.sees("Read the file again");
    const { length } = kiro.output();
    kiro.type("\r");
    await until(() => /password.*: $/.test(kiro.output().slice(length)));
    kiro.type(`${PASSWORD}\r`);
    await answer(kiro, "Replace your unsaved changes");
    await kiro.sees("reloaded hush");
    expect(await kiro.quit()).toBe(0);
    expect(run("find", place.at("own"), "-type", "f", "-size", "+0", "!", "-name", "config.toml")).toBe("");
  },
);

testWithSudo("a compressed file stays compressed, whether or not the user may read it", async () => {
  for (const mode of [0o644, 0o600]) {
    const place = machine({}, NO_PASSWORD);
    const file = place.at("conf.gz");
    writeFileSync(file, gzipSync("old\n"), { mode });
    const kiro = place.kiro("conf.gz");
    if (mode === 0o600) await answer(kiro, "Open with sudo?");
    await kiro.sees("1 old");
    for (const [typed, saved] of [
      ["new ", "new old\n"],
      ["er ", "new er old\n"],
    ]) {
      kiro.type(`${typed}${SAVE}`);
      await answer(kiro, OFFER);
      await kiro.sees("Saved conf.gz");
      expect(String(gunzipSync(readFileSync(file)))).toBe(saved);
    }
  }
});

testWithSudo("a closed folder gets a new file and a new folder, and the store gets nothing", async () => {
  const place = machine({ "vault/.keep": "" }, NO_PASSWORD);
  chmodSync(place.at("vault"), 0o700);
  const kiro = place.kiro("vault/dir/key");
  await answer(kiro, "Open with sudo?");
  await kiro.sees("no stored history");
  kiro.type(`hush${SAVE}`);
  await answer(kiro, OFFER);
  await answer(kiro, "Create it?");
  await answer(kiro, OFFER);
  await kiro.sees("Saved vault/dir/key");
  expect(place.read("vault/dir/key")).toBe("hush\n");
  kiro.type("unsaved");
  await kiro.sees("unsaved");
  kiro.child.kill("SIGHUP");
  await kiro.exited;
  expect(run("find", place.at("own"), "-type", "f", "-size", "+0")).toBe("");
});

testWithSudo("a file that only root could read is not made anew for all to read", async () => {
  const place = machine({ log: "hush\n" }, NO_PASSWORD);
  chmodSync(place.at("log"), 0o600);
  const kiro = place.sh("umask 022; exec edit log");
  await answer(kiro, "Open with sudo?");
  await kiro.sees("hush");
  run("mv", place.at("log"), place.at("log.1"));
  await kiro.sees("no longer on disk");
  kiro.type(`new ${SAVE}`);
  await answer(kiro, OFFER);
  await kiro.sees("Saved log");
  expect([place.read("log"), run("stat", "-c", "%a", place.at("log"))]).toEqual(["new hush\n", "600\n"]);
});

testWithSudo("a new file that turns out to be root's alone leaves the store", async () => {
  const place = machine({}, NO_PASSWORD);
  const kiro = place.sh("umask 077; exec edit key");
  await kiro.sees("F1 Help");
  kiro.type(`hush${SAVE}`);
  await answer(kiro, OFFER);
  await kiro.sees("Saved key");
  expect(await kiro.quit()).toBe(0);
  expect(run("find", place.at("own"), "-type", "f", "-exec", "cat", "{}", "+")).not.toContain("hush");
});

testWithSudo("the offer tells where a dangling link leads, and of a file that it cannot see", async () => {
  const place = machine({ "vault/key": "hush\n" }, NO_PASSWORD);
  chmodSync(place.at("vault"), 0o700);
  symlinkSync("elsewhere", place.at("link"));
  const kiro = place.kiro("link");
  await kiro.sees("F1 Help");
  kiro.type(`new${SAVE}`);
  await answer(kiro, "It leads to elsewhere.", "n");
  await kiro.sees("saves under another name");
  kiro.type("\x14save-as\r");
  await kiro.sees("Save as:");
  kiro.type("vault/key\r");
  await kiro.sees(/Any file of that name will be\s+replaced/);
});

testWithSudo("--follow opens a file that only root may read at its end", async () => {
  const place = machine({ log: "one\ntwo\n" }, NO_PASSWORD);
  chmodSync(place.at("log"), 0o600);
  const kiro = place.kiro("--follow", "log");
  await answer(kiro, "Open with sudo?");
  await kiro.sees(/two[\s\S]*3:1/);
  expect(await kiro.quit()).toBe(0);
});

testWithSudo("a file too large to read as root is refused", async () => {
  const place = machine({ huge: "" }, NO_PASSWORD);
  chmodSync(place.at("huge"), 0o600);
  truncateSync(place.at("huge"), 2 ** 30);
  const kiro = place.kiro("huge");
  await answer(kiro, "Open with sudo?");
  await kiro.sees("Cannot open huge: it is over the limit of 256 MiB for reading as root");
});

testWithSudo("a password that is begun before sudo has the keyboard stays out of the text", async () => {
  // The plug-in holds the second attempt up, as the check of a large file would.
  const slow = `import { existsSync, writeFileSync } from "node:fs";
    let saves = 0;
    async function beforeSave() {
      if (++saves !== 2) return;
      writeFileSync("own/waiting", "");
      while (!existsSync("own/typed")) await new Promise((resolve) => setTimeout(resolve, 20));
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    export default { name: "slow", document: () => (console.log("attached"), { beforeSave }) };`;
  const place = machine({ conf: "old\n", "own/.config/kiro/plugins/slow.mjs": slow });
  const kiro = await edited(place, "conf", /old.*attached/s);
  const agreeing = agree(kiro);
  await until(() => existsSync(place.at("own/waiting")));
  kiro.type("early");
  await new Promise((resolve) => setImmediate(resolve));
  writeFileSync(place.at("own/typed"), "");
  await agreeing;
  kiro.type(`${PASSWORD}\r`);
  await kiro.sees("Saved conf");
  kiro.type("typed ");
  await kiro.sees("new typed old");
});

testWithSudo(
  "an editor that is ended at the prompt takes sudo with it, and the edits are recovered",
  async () => {
    const place = machine({ conf: "old\n" });
    // The shell keeps the terminal open, so sudo gets no hang-up.
    const kiro = place.sh(`sh -c 'echo $$ >own/pid; exec edit conf'; sleep 60`);
    await kiro.sees("old");
    kiro.type(`new ${SAVE}`);
    await agree(kiro);
    const pid = Number(place.read("own/pid"));
    const tool = Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8"), 10);
    const isRunning = () => /\(sudo\) [^Z]/.test(String(spawnSync("cat", [`/proc/${tool}/stat`]).stdout));
    expect(isRunning()).toBe(true);
    process.kill(pid, "SIGTERM");
    await until(() => !isRunning());
    expect(place.read("conf")).toBe("old\n");
    await place.kiro("conf").sees(/recover/i);
  },
);

testWithSudo("a write in place that is killed tells where the old content is", async () => {
  const place = machine({ conf: "old\n" }, { ...NO_PASSWORD, defaults: "!secure_path" });
  linkSync(place.at("conf"), place.at("twin"));
  for (const tool of "cat head ls mktemp sync".split(" "))
    symlinkSync(whereIs(tool), place.at(`bin/${tool}`));
  // Its parent is the script, or a subshell of it.
  place.program(
    "dd",
    "read -r _ _ _ script _ </proc/$PPID/stat; read -r name </proc/$script/comm; [ $name = sh ] || script=$PPID; kill -KILL $script",
  );
  const kiro = await edited(place);
  await answer(kiro, OFFER);
  await kiro.sees(/sudo was killed; the file may be damaged/);
  const stage = readdirSync(place.at()).find((name) => name.startsWith(".kiro-"));
  expect(kiro.screen.text.replace(/\s/g, "")).toContain(`${stage}/old`);
  expect(place.read(`${stage}/old`)).toBe("old\n");
});

testWithDoas("doas serves alone or beside sudo, and survives Ctrl-C", async () => {
  const place = machine({ conf: "old\n" }, { tools: ["doas"] });
  chmodSync(place.at("conf"), 0o600);
  const kiro = place.kiro("conf");
  await authorize(kiro, "Open with doas?");
  await kiro.sees("old");
  kiro.type(`new ${SAVE}`);
  await agree(kiro, "Save with doas?");
  await kiro.interruptPrompt();
  await expectUnsaved(place, kiro, "doas was interrupted");
  kiro.type(SAVE);
  await answer(kiro, "Save with doas?", "n");
  await kiro.sees("permission denied. ");
  symlinkSync(whereIs("sudo"), place.at("bin/sudo"));
  kiro.type(SAVE);
  await agree(kiro, "y/n, d doas", "d");
  expect(kiro.screen.text).toMatch(/with doas\s+doas .*password:\s*$/);
  kiro.type(`${PASSWORD}\r`);
  await kiro.sees("Saved conf");
  expect(place.read("conf")).toBe("new old\n");
  expect(statSync(place.at("conf")).mode).toBe(0o100600);
});

import {
  appendFileSync,
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { until } from "../../support/editing.ts";
import { machine, PASSWORD, run, testWithDoas, testWithSudo } from "./account.ts";

const SAVE = "\x13";
const NO_PASSWORD = { rule: "(root) NOPASSWD: /bin/sh" };

/** A letter that follows other typing at once is no answer. */
async function answer(kiro, question, letter = "y") {
  await kiro.sees(question);
  kiro.type(letter);
}

/** Answers yes, and waits for a new prompt for the password. */
async function agree(kiro, question = /Save with\s+sudo\?/) {
  const { length } = kiro.output();
  await answer(kiro, question);
  await until(
    () => /password.*: $/.test(kiro.output().slice(length)),
    () => kiro.screen.text,
  );
}

async function authorize(kiro, question?) {
  await agree(kiro, question);
  kiro.type(`${PASSWORD}\r`);
}

async function edited(place, name = "conf", shown = "old") {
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
  const before = { acl: run("getfacl", "-p", file), inode: statSync(file).ino };
  const kiro = await edited(place);
  await kiro.sees("It leads to");
  await authorize(kiro);
  await kiro.sees("Saved conf: 8 bytes");
  expect(place.read(name)).toBe("new old\n");
  expect(run("getfacl", "-p", file)).toBe(before.acl);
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
  kiro.type("\x03");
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
  await expectUnsaved(refused, kiro, /sudo refused .*not allowed/s);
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
  await kiro.sees("for help");
  kiro.type(`new${SAVE}`);
  await answer(kiro, "Create it?");
  await kiro.sees("Save with sudo?");
  await new Promise((resolve) => setTimeout(resolve, 400));
  kiro.type("y");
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
      "vault/key.py": "hush\n",
      "own/.config/kiro/config.toml": '[language.python]\nserver = ["/bin/cat"]\n',
    });
    const file = place.at("vault/key.py");
    chmodSync(place.at("vault"), 0o700);
    const kiro = place.kiro("vault/key.py");
    await authorize(kiro, /Open with\s+sudo\?/);
    await kiro.sees("hush");
    kiro.type("\x10start-server\r");
    await kiro.sees("goes to no language server");
    kiro.type(`new ${SAVE}`);
    await authorize(kiro);
    await kiro.sees("Saved vault/key.py");
    expect(readFileSync(file, "utf8")).toBe("new hush\n");

    writeFileSync(file, "new hush\na\nb\ntheirs\n");
    kiro.type(`more ${SAVE}`);
    await authorize(kiro);
    await answer(kiro, "Overwrite?", "m");
    await kiro.sees("Merged");
    expect(kiro.screen.text).toContain("theirs");
    expect(readFileSync(file, "utf8")).toBe("new hush\na\nb\ntheirs\n");

    writeFileSync(file, "reloaded hush\n");
    kiro.type("\x10reload");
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

testWithDoas("doas opens and saves where there is no sudo, and survives Ctrl-C", async () => {
  const place = machine({ conf: "old\n" }, { tools: ["doas"] });
  chmodSync(place.at("conf"), 0o600);
  const kiro = place.kiro("conf");
  await authorize(kiro, "Open with doas?");
  await kiro.sees("old");
  kiro.type(`new ${SAVE}`);
  await agree(kiro, "Save with doas?");
  kiro.type("\x03");
  await expectUnsaved(place, kiro, "doas was interrupted");
  kiro.type(SAVE);
  await authorize(kiro, "Save with doas?");
  await kiro.sees("Saved conf");
  expect(place.read("conf")).toBe("new old\n");
  expect(statSync(place.at("conf")).mode).toBe(0o100600);
});

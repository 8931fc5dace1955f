import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { folderWith, paste, until } from "../../support/editing.ts";
import { testWith, whereIs } from "../../support/needs.ts";
import { SSH_PROGRAMS, server, testWithSshd as test } from "./server.ts";

const openName = (name) => ["ctrl-o", paste(name), "enter"];
const saveAs = (name) => [":save-as", paste(name), "enter"];
const storeText = (at) =>
  readdirSync(at(), { recursive: true })
    .filter((name) => statSync(at(name)).isFile())
    .map((name) => readFileSync(at(name), "latin1"))
    .join();

async function keepsWhatALocalSaveKeeps(options) {
  const bytes = Buffer.from("caf\xe9 \x1e\0\r\nno break", "latin1");
  const far = await server({ "d/real": bytes, one: "1\n", "a.gz": gzipSync("packed\n") }, options);
  symlinkSync("d/real", far.at("link"));
  linkSync(far.at("one"), far.at("twin"));
  chmodSync(far.at("d/real"), 0o751);
  const kiro = far.edit(["~/link", "~/one", "~/a.gz", "~/d/real"]);
  kiro.send("x ctrl-s ctrl-x y ctrl-s ctrl-x z ctrl-s");
  await kiro.sees(/Saved ssh:..box.~.a.gz/);
  await kiro.sees(/gzip .* 3\/3/);
  await far.holds("twin", "y1\n");
  await until(() => far.read("link").startsWith("x"));
  expect(readFileSync(far.at("d/real"))).toEqual(Buffer.concat([Buffer.from("x"), bytes]));
  expect([lstatSync(far.at("link")).isSymbolicLink(), statSync(far.at("link")).mode & 0o777]).toEqual([
    true,
    0o751,
  ]);
  expect(String(gunzipSync(readFileSync(far.at("a.gz"))))).toBe("zpacked\n");
  kiro.send(openName("ssh://box/~/d"));
  await kiro.sees(/ real\s+\.\.\//);
  expect([far.names(), far.names("d")]).toEqual([["a.gz", "d", "link", "one", "twin"], ["real"]]);
  expect(far.relay.connections).toBe(1);
}

test("a save keeps bytes, links, the mode and compression, over one connection", () =>
  keepsWhatALocalSaveKeeps({}));

testWith(...SSH_PROGRAMS, "busybox")("so does a server that has only BusyBox", () => {
  const bin = folderWith();
  const tools = "cat cmp cp dd grep head ls mkdir mktemp mv readlink rm rmdir sh sleep stat sync tail touch";
  for (const tool of tools.split(" ")) symlinkSync(whereIs("busybox"), bin(tool));
  return keepsWhatALocalSaveKeeps({ path: bin() });
});

testWith(...SSH_PROGRAMS, "setfacl")("a save by rename keeps the ACL", async () => {
  const far = await server({ a: "old\n" });
  execFileSync("setfacl", ["-m", "u:12345:r", far.at("a")]);
  const { ino } = statSync(far.at("a"));
  far.edit("~/a").send("x ctrl-s");
  await far.holds("a", "xold\n");
  expect(statSync(far.at("a")).ino).not.toBe(ino);
  expect(String(execFileSync("getfacl", ["-pn", far.at("a")]))).toContain("user:12345:r--");
});

test("no path is read by a shell or as an option, and login scripts may print", async () => {
  const names = ["-rf", "$(touch hit) `touch hit`;'\"*", "a\nb\\n\\0101 %41#?\n", "é語\udcff"];
  const far = await server(
    {},
    { sshd: 'ForceCommand printf "Welcome\\n\\036"; eval "$SSH_ORIGINAL_COMMAND"' },
  );
  const kiro = far.edit(names.map((name) => `~/${name}`));
  kiro.send(
    names.map(() => "x ctrl-s ctrl-x"),
    "ctrl-q",
  );
  expect(await kiro.ended).toBe("quit");
  const wanted = [
    ...names.slice(0, 3).map((name) => Buffer.from(name)),
    Buffer.from([...Buffer.from("é語"), 255]),
  ];
  expect(readdirSync(far.at(), "buffer").sort(Buffer.compare)).toEqual(wanted.sort(Buffer.compare));
  expect(far.calls()).toEqual([expect.stringMatching(/ -- box exec sh -c '[^']*'$/)]);
});

test("a profile that makes ls show sizes in other units does not stop a save", async () => {
  const sshd = 'ForceCommand export BLOCK_SIZE=K LS_BLOCK_SIZE=M; eval "$SSH_ORIGINAL_COMMAND"';
  const far = await server({ a: "old\n" }, { sshd });
  far.edit("~/a").send("x ctrl-s");
  await far.holds("a", "xold\n");
});

test("a host or a user that a shell or ssh could misread never gets to ssh", async () => {
  const far = await server();
  const kiro = far.edit([]);
  for (const [authority, cause] of [
    ["-oProxyCommand=false", "is not a host's name"],
    ["a;b", '"a;b" is not a host\'s name'],
    ["-l@box", '"-l" is not a user\'s name'],
    ["`id`@box", '"`id`" is not a user\'s name'],
    ["me:secret@box", "Cannot connect to me@box: a password does not belong in a URL"],
    ["box:", '"" is not a port'],
    ["box:65536", '"65536" is not a port'],
    ["", "Cannot connect: the form is ssh://[USER@]HOST[:PORT]/PATH"],
  ]) {
    kiro.send(openName(`ssh://${authority}/a`));
    await kiro.sees(cause);
  }
  expect(far.calls()).toEqual([]);
});

test("what cannot be opened is refused with its cause", async () => {
  const far = await server({ a: "" });
  execFileSync("mkfifo", [far.at("pipe")]);
  const kiro = far.edit(["~/pipe", "~/a/b", "~/none/"]);
  await kiro.sees("Cannot open ssh://box/~/pipe: it is a device, which may never end");
  await kiro.sees("Cannot open ssh://box/~/a/b: a part of the path is not a folder");
  await kiro.sees("Cannot open ssh://box/~/none/: no such file or folder");
  const confined = await server({}, { sshd: "ForceCommand internal-sftp" });
  await confined.edit("~/a").sees(/Cannot connect to box: .*This service allows sftp connections only/);
});

test("a change on the server is followed, and one of the same size and second is not overwritten", async () => {
  const far = await server({ a: "one\n" });
  const kiro = far.edit("~/a");
  await kiro.sees("one");
  appendFileSync(far.at("a"), "two\n");
  await kiro.sees("two");
  kiro.send("x");
  await kiro.sees("xone");
  const { mtime } = statSync(far.at("a"));
  writeFileSync(far.at("a"), "one\nTWO\n");
  utimesSync(far.at("a"), mtime, mtime);
  kiro.send("ctrl-s");
  await kiro.sees("Overwrite? y/n");
  expect(far.read("a")).toBe("one\nTWO\n");
  kiro.send("y");
  await far.holds("a", "xone\ntwo\n");
  await kiro.sees("Saved");
  rmSync(far.at("a"));
  await kiro.sees("is no longer on disk");
});

test("a change at any step of a save, up to the last, is not overwritten", async () => {
  const far = await server({ a: "old\n" });
  const kiro = far.edit("~/a");
  await kiro.sees("old");
  // The requests are the check, the start of the save, the content, its end, and the word to replace the file.
  for (const step of [2, 5]) {
    const [before, theirs] = [far.read("a"), `theirs ${step}\n`];
    kiro.send("x");
    await kiro.sees("[+]");
    let [requests, wasUp] = [0, false];
    far.relay.tap = (_bytes, isUp) => {
      const isStaged = far.names().length > 1;
      if (isUp && !wasUp && ++requests >= step && (step === 2 || isStaged) && far.read("a") === before)
        writeFileSync(far.at("a"), theirs);
      wasUp = isUp;
    };
    kiro.send("ctrl-s");
    await kiro.sees("Overwrite? y/n");
    expect([far.read("a"), far.names()]).toEqual([theirs, ["a"]]);
    far.relay.tap = () => {};
    kiro.send("y");
    await until(() => !kiro.screen.text.includes("[+]"));
  }
  expect(far.read("a")).toBe("xxold\n");
});

test("a full disk leaves the file, and the text that was not read is no request", async () => {
  const text = "\nlook - - /\n".repeat(3000);
  const far = await server(
    { a: text },
    { sshd: 'ForceCommand ulimit -f 8; trap "" XFSZ; eval "$SSH_ORIGINAL_COMMAND"' },
  );
  const kiro = far.edit("~/a");
  kiro.send("x ctrl-s");
  await kiro.sees("Cannot save ssh://box/~/a: file too large");
  expect([far.read("a") === text, far.names()]).toEqual([true, ["a"]]);
  kiro.send(":select-all y ctrl-s");
  await far.holds("a", "y\n");
  expect(far.relay.connections).toBe(1);
});

test("the browser, completion and save-as work across machines", async () => {
  const far = await server({ "docs/notes.txt": "far notes\n", "docs/.hidden": "", taken: "taken\n" });
  const near = folderWith();
  const kiro = far.edit("ssh://box");
  await kiro.sees(/docs\/\s+taken\s+\.\.\//);
  kiro.send("'docs' enter");
  await kiro.sees("notes.txt");
  expect(kiro.screen.text).not.toContain(".hidden");
  kiro.send("enter", saveAs(near("copy")));
  await kiro.sees(`Saved ${near("copy")}`);
  expect(readFileSync(near("copy"), "utf8")).toBe("far notes\n");
  kiro.send(":save-as", paste("ssh://box/~/ta"), "tab enter");
  await kiro.sees("ssh://box/~/taken exists. Replace it?");
  kiro.send("y");
  await far.holds("taken", "far notes\n");
  kiro.send(saveAs("ssh://box/~/docs"));
  await kiro.sees("Cannot save ssh://box/~/docs: it is a folder");
  kiro.send(saveAs("ssh://box/~/new/deep/file"));
  await kiro.sees("The folder ssh://box/~/new/deep does not exist. Create it?");
  kiro.send("y");
  await far.holds("new/deep/file", "far notes\n");
});

test("history and unsaved work are kept here, by the real path, but not for a private file", async () => {
  const far = await server({ a: "text\n", ".ssh/config": "Host\n" });
  symlinkSync("a", far.at("alias"));
  symlinkSync(".ssh/config", far.at("harmless"));
  const state = folderWith();
  const settings = { private_paths: [".ssh/**", far.at("vault/*")] };
  const first = far.edit(["~/a", "~/harmless", "~/vault/new"], { stateFolder: state(), settings });
  first.send("'saved' ctrl-s");
  await first.sees("Saved");
  first.send("enter 'unsaved' ctrl-x 'secret' ctrl-x 'secret'");
  await first.sees(/1 secret\s.*vault/s);
  await first.end();
  expect(storeText(state)).toContain("unsaved");
  expect(storeText(state)).not.toMatch(/secret|Host/);
  const second = far.edit(`ssh://box${far.at("alias")}`, { stateFolder: state() });
  await second.sees(/Recover/i);
  second.send("y");
  await second.sees("unsavedtext");
  second.send(Array(6).fill("ctrl-u"));
  await until(() => second.editor.text() === "text\n");
  expect(far.names()).toEqual([".ssh", "a", "alias", "harmless"]);
});

test("nothing local takes a URL for a path", async () => {
  const far = await server({ "a.py": "x = 1\n" });
  const seen = [];
  const spied = (object) =>
    new Proxy(object, {
      get: (target, name) =>
        typeof target[name] === "function" && name !== "basename"
          ? (...args) => {
              seen.push(...args.filter((each) => typeof each === "string"));
              return target[name](...args);
            }
          : target[name],
    });
  const host = {
    ...far.host,
    files: spied(far.host.files),
    programs: spied({ find: () => "/bin/false", start: () => seen.push("a.py") }),
    git: async () => spied({ repositoryOf: async () => undefined }),
    editorConfig: async (path) => void seen.push(path),
  };
  const kiro = far.edit("~/a.py", { host, stateFolder: folderWith()() });
  kiro.send("y ctrl-s");
  await kiro.sees("Saved");
  kiro.send(":start-server");
  await kiro.sees("A file on another machine has no language server");
  await kiro.end();
  expect(seen.length).toBeGreaterThan(0);
  expect(seen.filter((each) => each.includes("a.py"))).toEqual([]);
});

test("a local file wins over a URL of its name, but takes no open buffer away", async () => {
  const far = await server({ a: "far\n" });
  const near = folderWith({ "ssh:notes": "plain\n", "ssh:/box/near": "near\n" });
  const folder = process.cwd();
  process.chdir(near());
  try {
    const kiro = far.edit(["ssh:notes", "ssh://box/near"]);
    await kiro.sees("plain");
    kiro.send("ctrl-x");
    await kiro.sees("1 near");
    expect(far.calls()).toEqual([]);
    kiro.send(openName("ssh://box/~/a"));
    await kiro.sees("1 far");
    mkdirSync(near("ssh:/box/~"));
    writeFileSync(near("ssh:/box/~/a"), "");
    kiro.send("x ctrl-s");
    await far.holds("a", "xfar\n");
    expect(existsSync(near("ssh:/box/~/a")) && readFileSync(near("ssh:/box/~/a"), "utf8")).toBe("");
  } finally {
    process.chdir(folder);
  }
});

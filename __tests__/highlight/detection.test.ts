import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { detectLanguage } from "../../src/highlight/detection.ts";
import { folderWith, live, look, play } from "../support/editing.ts";
import { testIf } from "../support/needs.ts";
import { linesOnly, View } from "./view.ts";

const detects = (name, text, id) => expect(detectLanguage(name, text).id).toBe(id);

test.each([
  ["/etc/nginx/sites-available/default", "", "nginx"],
  ["/etc/nginx/conf.d/a.conf", "", "nginx"],
  ["sites-available/default", "# a\nserver {\n\tlisten 80;\n}", "nginx"],
  ["/src/nginx/LICENSE", "", "text"],
  ["/etc/apache2/mods-available/a.load", "", "apache"],
  ["site.conf", "<VirtualHost *:80>", "apache"],
  ["/etc/cron.d/a", "", "conf"],
  ["/etc/default/grub", "", "conf"],
  ["/etc/hostname", "a\n", "conf"],
  ["/etc/apt/apt.conf.d/70debconf", "", "apt-conf"],
  ["/etc/udev/rules.d/70-a.rules", "", "udev"],
  ["/etc/bind/db.local", "; a\n$TTL 1\n", "dns-zone"],
  ["/etc/php/a", "; a\n[PHP]\n", "ini"],
  ["/etc/ssh/sshd_config.dpkg-dist", "", "conf"],
  ["/etc/a.txt", "", "conf"],
  ["/etc/a/README", "-- it's a\n", "conf"],
  ["/etc/sgml/a.cat", "", "sgml-catalog"],
  ["a.conf", "<source>\n# a\n", "conf"],
  ["a.conf", "!include b\n", "conf"],
  ["/etc/X11/rgb.txt", "! a\n", "xresources"],
  ["nginx.log.1", "", "log"],
  ["/etc/my.cnf", "", "ini"],
  ["a.mount", "", "ini"],
  ["a.tf", "", "terraform"],
  ["a.nix", "", "nix"],
  ["a.zig", "", "zig"],
  ["a.exs", "", "elixir"],
  ["config.fish", "", "fish"],
  ["a", "#!/usr/bin/awk -f", "awk"],
  ["Caddyfile", "", "caddyfile"],
  ["www/.htaccess", "", "apache"],
  ["a/.vscode/settings.json", "", "jsonc"],
  ["tsconfig.app.json", "", "jsonc"],
  ["a/settings.json", "", "json"],
  ["limits", "# a\n# b\nc 1\n", "conf"],
  ["grub", "# a\nB=1\n", "conf"],
  ["a.d/LICENSE", "", "text"],
  ["ideas", "# Ideas\n\nbuy milk\n", "text"],
  ["ideas", "# Ideas\n## One\nIt would be good to have some milk.\n", "text"],
  ["README", "# a\n# b\n", "text"],
  [undefined, "# a\n# b\n", "text"],
])("%s with %j is %s", detects);

test.each([
  ["/etc/sudoers.tmp", "", "conf"],
  ["/etc/sudoers.d/admins.tmp", "", "conf"],
  ["/tmp/crontab.a1B2c3/crontab", "", "conf"],
  ["/tmp/crontab.a1B2c3", "", "conf"],
  ["/tmp/crontab_k3_d9aqz", "", "conf"],
  ["/run/user/1000/crontab_k3_d9aqz", "", "conf"],
  ["/var/spool/cron/crontabs.4711", "", "conf"],
  ["/var/tmp/hosts.XXk3Jd9a", "", "conf"],
  ["/var/tmp/hosts.abcdefgh", "", "conf"],
  ["/tmp/a/sourcesk3Jd9aQz.list", "", "conf"],
  ["/tmp/UserProfile.list", "", "text"],
  ["/var/tmp/Caddyfile.k3Jd9aQz", "", "caddyfile"],
  ["/var/tmp/nginxXXk3Jd9a.conf", "", "nginx"],
  ["/var/tmp/XXk3Jd9a.bashrc", "", "shell"],
  ["/var/tmp/sourcesk3Jd9aQz.list", "", "conf"],
  ["/var/tmp/70debconf.k3Jd9aQz", "// a\n", "conf-c"],
  ["/var/tmp/backup.k3Jd9aQz", "#!/bin/sh\n", "shell"],
  ["/etc/systemd/system/a.service.d/.#override.conf0123456789abcdef", "", "conf"],
  ["/etc/systemd/system/.#a.service0123456789abcdef", "", "ini"],
  ["/var/tmp/CMakeLists.txt", "", "cmake"],
  ["/tmp/notes.20260102", "", "text"],
  ["/tmp/notes.Markdown", "", "markdown"],
])("the temporary name %s with %j is %s", detects);

test.each([
  ["/usr/sbin/invoke-rc.d", "#!/bin/sh\n", "shell"],
  ["a.d", "#!/usr/bin/env rdmd\n", "d"],
  ["a.pl", "#!/usr/bin/swipl\n", "prolog"],
  ["a.m", "% a\nfunction b\n", "octave"],
  ["a.m", "#import <a.h>\n", "objective-c"],
  ["a.pl", "% a\n:- module(a, []).\n", "prolog"],
  ["a.pp", "{ a }\nunit a;\n", "pascal"],
  ["a.pp", "class a\n{\n}\n", "puppet"],
  ["a.conf", "#!/usr/bin/perl\n", "perl"],
  ["makefile.gen", "#!/usr/bin/python3\n", "python"],
  ["a.ts", "#!/usr/bin/env node\n", "typescript"],
  ["a.tcl", "#!/bin/sh\n", "tcl"],
  ["fonts.conf", '<?xml version="1.0"?>\n', "xml"],
  ["de.ts", '<?xml version="1.0"?>\n', "xml"],
  ["a.xhtml", '<?xml version="1.0"?>\n', "html"],
  ["a.php", '<?xml version="1.0"?>\n', "php"],
])("the text decides an ambiguous name: %s with %j is %s", detects);

test.each([
  ["a", "# vim: set ts=4 ft=python :\n", "python"],
  ["a.txt", "a\n\n\n\n\n\nb\n/* vi:filetype=c.doxygen:sw=2 */\r\n\r\n", "c"],
  ["a", "\n\n\n\n\n# vim: ft=python\n1\n2\n3\n4\n5\n", "text"],
  ["a", "see index: ft=python\n", "text"],
  ["a.c", "// vim: ft=nonsense\n", "c"],
  ["a.h", "// -*- C++ -*-\n", "cpp"],
  ["a", "#!/bin/sh\n# -*- coding: utf-8; mode: shell-script; -*-\n", "shell"],
  ["a", "#!/bin/sh\n# -*- Mode: Tcl -*-\n", "tcl"],
  ["a.py", "# -*- coding: utf-8 -*-\n", "python"],
  ["a", "a\n\n;; Local Variables:\r\n;; fill-column: 70\r\n;; mode: emacs-lisp\r\n;; End:\r\n", "lisp"],
  ["/etc/a.conf", "# -*- text -*-\n", "conf"],
  ["/etc/a.sql", "# -*- text -*-\n", "sql"],
  ["a.sql", "# -*- text -*-\n", "text"],
  ["a.patch", "--- a\n+# vim: ft=python\n", "diff"],
  ["COMMIT_EDITMSG", "\n+# vim: ft=python\n", "git-commit"],
])("a mode line: %s with %j is %s", detects);

/** Gives the text files below a folder that this user can read. */
function textsBelow(folder) {
  const attempt = (read) => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  return attempt(() => readdirSync(folder, { withFileTypes: true })).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return textsBelow(path);
    const text = entry.isFile() ? attempt(() => [readFileSync(path, "utf8")])[0] : undefined;
    return text === undefined || text.includes("\0") ? [] : [[path, text.slice(0, 4096)]];
  });
}

testIf(process.platform === "linux", "Linux")(
  "every text file in /etc has a language that colours its first comment",
  async () => {
    const files = textsBelow("/etc");
    expect(files.length).toBeGreaterThan(10);
    const wrong = [];
    for (const [path, text] of files) {
      const { id } = detectLanguage(path, text, "");
      const isComment = text.startsWith("# ") && id !== "markdown";
      const kind = isComment && (await new View(linesOnly(id), text.slice(0, 200)).drawSettled())[0];
      if (id === "text" || (isComment && kind !== "comment")) wrong.push([path, id]);
    }
    expect(wrong).toEqual([]);
  },
);

describe("in the editor", () => {
  test.each([
    ["etc/sudoers.tmp", "root ALL=(ALL) ALL\n", "# root ALL=(ALL) ALL\n"],
    ["etc/apt/apt.conf.d/99a", 'APT::A "1";\n', '// APT::A "1";\n'],
    ["etc/a.d/b", "a\n; b\n", "; a\n; b\n"],
    ["a.texi", "@chapter A\n", "@c @chapter A\n"],
    ["a.bat", "rem a\n", "a\n"],
  ])("Alt-; works in %s", async (name, before, after) => {
    const editor = await play({ files: [folderWith({ [name]: before })(name)] }, "alt-;");
    expect(editor.text()).toBe(after);
  });

  test("a mode line at the end gives the language, and nothing else", async () => {
    const at = folderWith({ a: `\tb\n${"c\n".repeat(5000)}# vim: ts=2 ft=ruby\n` });
    const screen = await look({ files: [at("a")] }, "right");
    expect(screen.text).toMatch(/^ +1 {9,}b.*Ruby/s);
  });

  const SETTINGS = `[language.nginx]\nfiles = ["*.{vhost,site}", "web/**/x?"]\n[language.lua]\nfiles = ["own.vhost", "[a-c].py", "[z-a]"]\n`;

  test.each([
    ["A.VHOST", "nginx"],
    ["web/a/b/x1", "nginx"],
    ["cobweb/x1", "Python"],
    ["own.vhost", "Lua"],
    ["b.py", "Lua"],
    ["ab.py", "Python"],
  ])("the settings make %s %s, whatever it says itself", async (name, shown) => {
    const at = folderWith({ "config.toml": SETTINGS, [name]: "# vim: ft=python\n" });
    const screen = await look({ files: [at(name)], settingsFile: at("config.toml") }, "right");
    expect(screen.text).toContain(` ${shown} `);
  });

  test("a pattern applies to open files once the settings are saved, and a wrong one is named", async () => {
    const at = folderWith({ "config.toml": 'files = ["*.x"]\n[language.c]\nfiles = "*.x"\n', "a.x": "" });
    const session = live({ files: [at("config.toml"), at("a.x")], settingsFile: at("config.toml") });
    await session.sees("config.toml:1: files belongs in a [language.NAME] table");
    await session.sees("config.toml:3: files must be a list of patterns");
    session.send(
      "ctrl-k ctrl-k ctrl-k ctrl-k ctrl-k",
      { type: "paste", text: '[language.lua]\nfiles = ["*.x"]\n#' },
      "ctrl-s",
    );
    await session.sees("the settings are applied");
    session.send("ctrl-x");
    await session.sees(/a\.x.* Lua /);
    await session.end();
  });
});

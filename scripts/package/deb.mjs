// Wraps an executable and dist/share in a Debian package, with dpkg-deb.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

export const DEBIAN_ARCHITECTURES = { "linux-x64": "amd64", "linux-arm64": "arm64" };

/** The priority is below nano's 40 and Vim's 30, so that installing kiro does not change anybody's editor. */
const POSTINST = `#!/bin/sh
set -e
if [ "$1" = configure ] || [ "$1" = abort-remove ]; then
  update-alternatives --install /usr/bin/editor editor /usr/bin/kiro 10 \\
    --slave /usr/share/man/man1/editor.1.gz editor.1.gz /usr/share/man/man1/kiro.1.gz
fi
`;
const PRERM = `#!/bin/sh
set -e
if [ "$1" = remove ]; then
  update-alternatives --remove editor /usr/bin/kiro
fi
`;

const control = (version, architecture, kilobytes) => `Package: kiro
Version: ${version}
Architecture: ${architecture}
Maintainer: The kiro-ts contributors
Installed-Size: ${kilobytes}
Depends: libc6 (>= 2.17)
Suggests: git, openssh-client, sudo
Provides: editor
Section: editors
Priority: optional
Description: modeless terminal text editor that never loses your work
 kiro changes no byte that was not edited, recovers unsaved text after a crash,
 keeps an undo history that outlives the process, and opens a file of any size
 at once.
`;

/** Gives the path of the package. */
export function buildDeb(target, executable, licences) {
  const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
  const architecture = DEBIAN_ARCHITECTURES[target];
  const root = fs.mkdtempSync(join(tmpdir(), "kiro-deb-"));
  const write = (name, contents) => {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), contents);
  };
  try {
    fs.cpSync(executable, join(root, "usr/bin/kiro"));
    fs.cpSync("dist/share", join(root, "usr/share"), { recursive: true });
    for (const folder of ["docs", "assets", "examples"])
      fs.cpSync(folder, join(root, "usr/share/doc/kiro", folder), { recursive: true });
    fs.rmSync(join(root, "usr/share/man/man1/kiro.1"));
    write(
      "usr/share/man/man1/kiro.1.gz",
      gzipSync(fs.readFileSync("dist/share/man/man1/kiro.1"), { level: 9 }),
    );
    fs.cpSync("CHANGELOG.md", join(root, "usr/share/doc/kiro/CHANGELOG.md"));
    write("usr/share/doc/kiro/copyright", licences);
    const statsOf = (name) => fs.statSync(join(root, name));
    const all = () => [".", ...fs.readdirSync(root, { recursive: true })];
    const kilobytes = all().reduce((sum, name) => sum + Math.ceil(statsOf(name).size / 1024), 0);
    write("DEBIAN/control", control(version, architecture, kilobytes));
    write("DEBIAN/postinst", POSTINST);
    write("DEBIAN/prerm", PRERM);
    // The modes must not depend on the builder's umask.
    const isProgram = (name) => /^(?:usr\/bin\/|DEBIAN\/p)/.test(name);
    for (const name of all())
      fs.chmodSync(join(root, name), statsOf(name).isDirectory() || isProgram(name) ? 0o755 : 0o644);
    const file = `release/kiro_${version}_${architecture}.deb`;
    execFileSync("dpkg-deb", ["--root-owner-group", "--build", root, file], {
      stdio: ["ignore", "ignore", 2],
    });
    return file;
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}

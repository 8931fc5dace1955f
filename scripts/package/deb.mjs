// Wraps an executable and dist/share in a Debian package, with dpkg-deb.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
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

/** The project has no address to give. */
const MAINTAINER = "The kiro-ts contributors";
const LINTIAN_OVERRIDES = `# Bun's runtime is linked so by its makers, and strip cannot rewrite a file that Bun has compiled.
kiro: hardening-no-bindnow [usr/bin/kiro]
kiro: hardening-no-pie [usr/bin/kiro]
kiro: hardening-no-relro [usr/bin/kiro]
kiro: unstripped-binary-or-object [usr/bin/kiro]
# The notices are those of the executable, which also goes to other systems, and are given as their authors wrote them.
kiro: copyright-file-contains-full-apache-2-license
kiro: copyright-file-contains-full-gpl-license
kiro: old-fsf-address-in-copyright-file
`;

const changelog = (version) => `kiro (${version}) unstable; urgency=medium

  * See /usr/share/doc/kiro/CHANGELOG.md for what is new in this release.

 -- ${MAINTAINER} <>  ${new Date().toUTCString().replace("GMT", "+0000")}
`;

const control = (version, architecture, kilobytes) => `Package: kiro
Version: ${version}
Architecture: ${architecture}
Maintainer: ${MAINTAINER}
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
    write("usr/share/doc/kiro/changelog.gz", gzipSync(changelog(version), { level: 9 }));
    write("usr/share/doc/kiro/copyright", licences.replaceAll("\r\n", "\n"));
    write("usr/share/lintian/overrides/kiro", LINTIAN_OVERRIDES);
    const statsOf = (name) => fs.statSync(join(root, name));
    const all = () => [".", ...fs.readdirSync(root, { recursive: true })];
    const kilobytes = all().reduce((sum, name) => sum + Math.ceil(statsOf(name).size / 1024), 0);
    const md5Of = (name) =>
      createHash("md5")
        .update(fs.readFileSync(join(root, name)))
        .digest("hex");
    const files = all().filter((name) => statsOf(name).isFile());
    write("DEBIAN/md5sums", files.map((name) => `${md5Of(name)}  ${name}\n`).join(""));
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

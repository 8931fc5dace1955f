import { fromWindows, isWindowsPath, windowsRoot } from "../../text/path-form.ts";
import { isSecretCopy } from "./secret-copies.ts";

/** Files whose text is kept out of the store. */
export const DEFAULT_PRIVATE_PATHS: readonly string[] = [
  "/dev/shm/**",
  // sudoedit's copies are /var/tmp/NAMEXXXXXXXX.EXT or /var/tmp/NAME.XXXXXXXX.
  "/var/tmp/*????????*",
  "/usr/tmp/*????????*",
  "/private/var/tmp/*????????*",
  "/etc/*shadow*",
  // BSD's password file and the copies that vipw makes of it hold the hashes.
  "/etc/master.passwd",
  "/etc/ptmp",
  "/etc/pw.??????",
  "/etc/sudoers*",
  "/etc/sudoers.d/**",
  "pass.*/*.txt",
  ".env*",
  "*.env",
  ".ssh/**",
  ".gnupg/**",
  ".password-store/**",
  ".aws/credentials",
  ".kube/config",
  ".docker/config.json",
  ".git-credentials",
  ".netrc",
  ".npmrc",
  ".pgpass",
  ".pypirc",
  "id_rsa*",
  "id_dsa*",
  "id_ecdsa*",
  "id_ed25519*",
  "*.key",
  "*.pem",
  "*.p12",
  "*.pfx",
  "*.gpg",
  // helm-secrets decrypts to these, beside the encrypted file.
  "*.dec",
  "*.dec.yaml",
  "git-crypt/keys/**",
  // Programs give their secrets these names on Windows.
  "_netrc",
  "pgpass.conf",
  "*.ppk",
  "AppData/Roaming/gnupg/**",
  // A crash during a save leaves these beside a file, which may be a private one.
  ".*.kiro-*.old",
  ".*.kiro-*.new",
];

const WILDCARDS: Record<string, string> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

/** A project search asks about tens of thousands of paths, with the same few patterns. */
const piecesByPattern = new Map<string, string[]>();

function plainPiecesOf(pattern: string): string[] {
  const pieces = piecesByPattern.get(pattern) ?? pattern.split(/[~/*?]+/).filter(Boolean);
  piecesByPattern.set(pattern, pieces);
  return pieces;
}

function matches(path: string, pattern: string, isWhole = pattern.startsWith("/")): boolean {
  // Compiling every pattern would take milliseconds of each start.
  if (!plainPiecesOf(pattern).every((piece) => path.includes(piece))) return false;
  const source = pattern
    .replace(/^~\//, "")
    .replace(/\/$/, "/**")
    .replace(/\*\*\/?|[*?]|[\\^$.+()[\]{}|]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
  return new RegExp(`${isWhole ? "^" : "(?:^|/)"}${source}$`, "s").test(path);
}

/** Case does not count, either slash will do, and a pattern without a drive or a share holds for each. */
function matchesOnWindows(path: string, given: string): boolean {
  const pattern = fromWindows(given).toLowerCase();
  if (isWindowsPath(pattern)) return matches(path.toLowerCase(), pattern, true);
  const start = pattern.startsWith("/") ? windowsRoot(path).length : 0;
  return matches(path.slice(start).toLowerCase(), pattern);
}

/**
 * `*` and `?` match within a name and `**` across folders. A pattern that starts with `/` matches
 * the whole of the absolute `path`; any other matches its last names, so `~/` stands for any folder.
 * The decrypted copies that known tools make are private whatever the patterns are.
 */
export function isPrivatePath(path: string, patterns: readonly string[], temporaryFolder = "/tmp"): boolean {
  const match = isWindowsPath(path) ? matchesOnWindows : matches;
  return isSecretCopy(path, temporaryFolder) || patterns.some((pattern) => match(path, pattern));
}

/** Files whose text is kept out of the store. */
export const DEFAULT_PRIVATE_PATHS: readonly string[] = [
  "/dev/shm/**",
  // sudoedit's copies are /var/tmp/NAMEXXXXXXXX.EXT or /var/tmp/NAME.XXXXXXXX.
  "/var/tmp/*????????*",
  "/usr/tmp/*????????*",
  "/private/var/tmp/*????????*",
  "/etc/*shadow*",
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
];

const WILDCARDS: Record<string, string> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

/**
 * `*` and `?` match within a name and `**` across folders. A pattern that starts with `/` matches
 * the whole of the absolute `path`; any other matches its last names, so `~/` stands for any folder.
 */
export function isPrivatePath(path: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => {
    const source = pattern
      .replace(/^~\//, "")
      .replace(/\/$/, "/**")
      .replace(/\*\*\/?|[*?]|[\\^$.+()[\]{}|]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
    return new RegExp(`${pattern.startsWith("/") ? "^" : "(?:^|/)"}${source}$`, "s").test(path);
  });
}

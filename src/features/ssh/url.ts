/** Reads `ssh://[USER@]HOST[:PORT]/PATH`. The path is taken as it is written: `%`, `?` and `#` mean themselves. */

import { FileError } from "../../files/errors.ts";

export interface Target {
  /** This is `[USER@]HOST[:PORT]`. */
  readonly authority: string;
  readonly user: string | undefined;
  readonly host: string;
  readonly port: string | undefined;
}

const SCHEME = "ssh://";
/**
 * A configuration may put the host and the user into a shell command, as `ProxyCommand nc %h %p` does. So these allow
 * nothing that a shell reads, and nothing that starts as an option does.
 */
const HOST = /^(?:[\p{L}\p{N}_][\p{L}\p{N}_.+-]*|\[[\da-f]*:[\da-f:.]*(?:%[\w.-]+)?\])$/iu;
const USER = /^[\p{L}\p{N}_][\p{L}\p{N}_.+@-]*$/u;

/** Gives the authority and the path. A URL without a path names the home folder. */
export function split(url: string): readonly [authority: string, path: string] {
  const slash = url.indexOf("/", SCHEME.length);
  return slash < 0 ? [url.slice(SCHEME.length), "/~"] : [url.slice(SCHEME.length, slash), url.slice(slash)];
}

export const urlOf = (authority: string, path: string): string => SCHEME + authority + path;

/** Throws if ssh must not be given this authority. */
export function targetOf(authority: string): Target {
  const at = authority.lastIndexOf("@");
  const user = at < 0 ? undefined : authority.slice(0, at);
  const [, host = "", port] = /^(.*?)(?::([^:\]]*))?$/s.exec(authority.slice(at + 1)) ?? [];
  const refuse = (cause: string) => new FileError("EINVAL", cause);
  if (user?.includes(":")) throw refuse("a password does not belong in a URL; ssh asks for it");
  if (user !== undefined && !USER.test(user)) throw refuse(`"${user}" is not a user's name`);
  if (host === "") throw refuse("the form is ssh://[USER@]HOST[:PORT]/PATH");
  if (!HOST.test(host)) throw refuse(`"${host}" is not a host's name`);
  if (port !== undefined && !(/^[1-9]\d*$/.test(port) && Number(port) < 2 ** 16))
    throw refuse(`"${port}" is not a port; the form is ssh://[USER@]HOST[:PORT]/PATH`);
  return { authority, user, host: host.replace(/^\[(.*)\]$/, "$1"), port };
}

/** The dots of `..` stay, since only the server knows where they lead after a link. */
export function join(url: string, ...parts: string[]): string {
  const [authority, path] = split(url);
  const names = [path, ...parts].flatMap((part) => part.split("/"));
  return urlOf(authority, `/${names.filter((name) => name !== "" && name !== ".").join("/")}`);
}

export const baseOf = (url: string): string => url.slice(url.lastIndexOf("/") + 1);

export function folderOf(url: string): string {
  const [authority, path] = split(join(url));
  return urlOf(authority, path.slice(0, path.lastIndexOf("/")) || "/");
}

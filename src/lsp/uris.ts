export function uriOf(path: string): string {
  return `file://${path.split("/").map(encodeURIComponent).join("/")}`;
}

/** Undefined for anything but a file of this machine. */
export function pathOf(uri: string): string | undefined {
  const [, path] = /^file:(?:\/\/(?:localhost)?)?(\/(?!\/).*)$/is.exec(uri) ?? [];
  try {
    return path && decodeURIComponent(path);
  } catch {
    return undefined;
  }
}

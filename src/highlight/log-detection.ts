/** Recognises the logs that the patterns in the table of languages cannot describe. */

import { withoutCodes } from "../text/color-codes.ts";

/** Matches rotations such as `app.log.1`, `access_log-20260102` and `syslog.2026-01-02`, and all of /var/log. */
const LOG_PATH =
  /(?:\.log|(?:^|[\\/])(?:syslog|messages|\w*(?:access|error)_log))(?:[._-]\d[\dt:._-]*)?$|\/var\/log\//;

const FIRST_LINES = [
  // These start with a time: ISO 8601, nginx's errors, syslog, journalctl, Apache's errors, klog and the kernel.
  /^(?:<\d+>1? ?|\[)?\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d/,
  /^(?:<\d+>|\[)?(?:[A-Z][a-z]{2} ){1,2}(?:[ \d]?\d|\d{4}-\d\d-\d\d) \d\d:\d\d:\d\d/,
  /^[IWEF]\d{4} \d\d:\d\d:\d\d|^\[ *\d+\.\d{6}\] /,
  // These are a heading of journalctl, an access log, logfmt, JSON lines and a level in front.
  /^-- (?:Logs begin|Journal begins|Boot) /,
  /^(?:\S+ ){3,4}\[\d\d\/\w{3}\/\d{4}:\d\d:/,
  /^(?:(?:time|ts|t)="?\d{4}\S+(?: \S+)? (?:level|lvl|msg|caller)|level=\w+ \w+)=/,
  /^\{(?=.*"(?:level|severity)":)(?=.*"(?:time|ts|@?timestamp|msg|message)":)/,
  /^\[?(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL)[\]: ]/,
];

/** The path is in lower case. */
export const isLogPath = (path: string): boolean => LOG_PATH.test(path);

export function isLogLine(line: string): boolean {
  // Each pattern is compiled on first use, which an empty buffer should not pay for at the start.
  if (line === "") return false;
  const visible = withoutCodes(line);
  return FIRST_LINES.some((pattern) => pattern.test(visible));
}

/** Reads diagnostics, which a server either publishes or gives when it is asked. */

import type { Range } from "vscode-languageserver-protocol";
import { count, type Fields, fields, list, prose, range, string } from "./shapes.ts";
import { pathOf } from "./uris.ts";

const MAX_PROBLEMS = 1000;

const SEVERITIES = ["error", "warning", "note", "hint"] as const;
export type Severity = (typeof SEVERITIES)[number];

export const bySeverity = (a: { severity: Severity }, b: { severity: Severity }): number =>
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);

export interface Diagnostic {
  readonly range: Range;
  readonly severity: Severity;
  readonly message: string;
  /** This is the diagnostic as it came, to ask for its fixes. */
  readonly item: Fields;
}

export interface Publication {
  readonly path: string | undefined;
  readonly version: number | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** Of too many diagnostics, the most severe are kept. */
function diagnosticsIn(items: unknown): Diagnostic[] {
  return list(items)
    .map(fields)
    .map((item) => ({
      range: range(item.range),
      severity: SEVERITIES[count(item.severity ?? 1) - 1] ?? "error",
      message: prose(item.message),
      item,
    }))
    .sort(bySeverity)
    .slice(0, MAX_PROBLEMS);
}

export function publication(message: unknown, root?: string): Publication {
  const { uri, version, diagnostics } = fields(message);
  return {
    path: pathOf(string(uri), root),
    version: typeof version === "number" ? version : undefined,
    diagnostics: diagnosticsIn(diagnostics),
  };
}

/** Gives undefined if the last report still holds. */
export function diagnosticReport(reply: unknown): Diagnostic[] | undefined {
  const { kind, items } = fields(reply ?? {});
  return kind === "unchanged" ? undefined : diagnosticsIn(items ?? []);
}

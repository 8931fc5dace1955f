/**
 * Shows the parameters of the call that is being typed, in one row by the cursor.
 *
 * Rejected: a layer, which would hide the message bar's diagnostic, and would come between a key and its command.
 */

import type { Intent } from "../../editor/intent.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { ServerFault } from "../../lsp/program.ts";
import { signature as readSignature, type Signature } from "../../lsp/replies.ts";
import type { Area, Frame } from "../../screen/frame.ts";
import { displayWidth, keepEnd } from "../../screen/glyphs.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { startOf } from "../../text/selection.ts";
import { Aids } from "./aids.ts";
import { request } from "./asking.ts";
import type { Link } from "./link.ts";
import { LinkHolder } from "./link-holder.ts";

const PAUSE_MILLISECONDS = 80;
const MAX_MEASURED_LENGTH = 1000;
/** These are values of `SignatureHelpTriggerKind`. */
const [INVOKED, CONTENT_CHANGE] = [1, 3];

/** After these commands the cursor may still be in the call. Any other takes the signature away. */
const WITHIN_A_CALL =
  /^(?:left|right|(?:next|previous)-word|delete-.*|newline|indent|outdent|complete|paste)$/;

function isTrigger({ document }: View, character: string): boolean {
  const { client } = document.service(LinkHolder).link?.server ?? {};
  const triggers = client?.capabilities.signatureHelpProvider?.triggerCharacters;
  return Array.isArray(triggers) && triggers.includes(character);
}

/** Gives the columns from the line's first word to the cursor. The row starts there, so it stands still under typing. */
function columnsTyped({ text, cursor }: View): number {
  return displayWidth(
    text.slice(Math.max(text.lineStartAt(cursor), cursor - MAX_MEASURED_LENGTH), cursor).trimStart(),
  );
}

/** The signature's start gives way first, so that the present parameter stays in sight. */
function draw(frame: Frame, area: Area, view: View, { parts, index, overloads }: Signature): void {
  const { cursor, palette } = frame;
  if (!cursor || area.rows < 2) return;
  const [whole, present, rest] = parts;
  const count = overloads > 1 ? ` ${index + 1}/${overloads}` : "";
  const room = area.columns - 2;
  const before = keepEnd(whole, Math.max(1, room - displayWidth(present) - Math.min(8, displayWidth(rest))));
  const columns = Math.min(area.columns, displayWidth(before + present + rest + count) + 2);
  const wanted = cursor.column - columnsTyped(view) - 1;
  const box = {
    column: Math.max(area.column, Math.min(wanted, area.column + area.columns - columns)),
    row: cursor.row > area.row ? cursor.row - 1 : cursor.row + 1,
    columns,
    rows: 1,
  };
  const labels = [["│", "faint"], before, [present, "accent"], rest, [`${count}│`, "faint"]] as const;
  frame.write(box, 0, labels, palette.style("panel"));
}

export async function signatureAt(view: View, link: Link, isAsked: boolean, signal?: AbortSignal) {
  const isRetrigger = view.document.workspace.service(Aids).in(view, "signature") !== undefined;
  const params = {
    ...link.shared.at(startOf(view.selection.primary)),
    context: { triggerKind: isAsked ? INVOKED : CONTENT_CHANGE, isRetrigger },
  };
  return readSignature(await request(link.server, "signatureHelp", params, signal && { signal }));
}

/** Asks after a character that the server names, such as `(`, and again after each key while a signature shows. */
export class Signatures {
  #state: { readonly view: View; readonly stopAsking: Cancel } | undefined;

  constructor(readonly workspace: Workspace) {
    workspace.onInput.add((_, intent) => this.#beforeInput(intent));
    workspace.onClose.add(() => this.#hide());
  }

  /** A completion may have left the cursor between the brackets of a call. */
  afterCompletion(view: View): void {
    const at = startOf(view.selection.primary);
    if (isTrigger(view, view.text.slice(Math.max(0, at - 1), at))) this.#askSoon(view);
  }

  show(view: View, signature: Signature): void {
    const { workspace } = this;
    const line = view.text.lineOf(view.cursor);
    this.#state ??= { view, stopAsking() {} };
    workspace.service(Aids).signature = {
      view,
      overlay(frame, area) {
        if (workspace.view === view && view.text.lineOf(view.cursor) === line)
          draw(frame, area, view, signature);
      },
    };
    workspace.requestFrame();
  }

  #hide(): void {
    this.#state?.stopAsking();
    this.#state = this.workspace.service(Aids).signature = undefined;
    this.workspace.requestFrame();
  }

  #beforeInput(intent: Intent): void {
    const { view } = this.workspace;
    const keepsIt = intent.kind === "type" || (intent.kind === "command" && WITHIN_A_CALL.test(intent.name));
    const isInMenu = this.workspace.layers.length > 0;
    if (this.#state && (this.#state.view !== view || !(keepsIt || isInMenu))) this.#hide();
    if (this.#state || (intent.kind === "type" && !isInMenu && isTrigger(view, intent.text)))
      this.#askSoon(view);
  }

  /** The user has not asked, so a fault costs no message. */
  #askSoon(view: View): void {
    const { host, tasks } = this.workspace;
    const stop = new AbortController();
    const ask = async () => {
      const { link } = view.document.service(LinkHolder);
      const found =
        link &&
        (await signatureAt(view, link, false, stop.signal).catch((error) => {
          if (!(error instanceof ServerFault)) throw error;
        }));
      if (stop.signal.aborted) return;
      if (found) this.show(view, found);
      else this.#hide();
    };
    const cancelTimer = host.after(PAUSE_MILLISECONDS, () => void ask().catch(tasks.listener.onError));
    this.#state?.stopAsking();
    this.#state = {
      view,
      stopAsking() {
        cancelTimer();
        stop.abort();
      },
    };
  }
}

import { printable } from "../screen/glyphs.ts";
import type { Terminal } from "./terminal.ts";

/** A child in the editor's process group has the terminal, until `end` is called once. */
export interface TerminalLoan {
  /** The user has pressed Ctrl-C. */
  readonly wasInterrupted: boolean;
  /** Shows the child's error output as plain text. */
  show(text: string): void;
  /** Unless `keepsKeys`, what the child has left unread is dropped. */
  end(keepsKeys: boolean): void;
}

/** The screen must have been given back. `purpose` is shown first. */
export async function lendTerminal(terminal: Terminal, purpose: string): Promise<TerminalLoan> {
  // The terminal sends these to the whole group, and they are meant for the child.
  const onInterrupt = () => {
    loan.wasInterrupted = true;
  };
  const loan = {
    wasInterrupted: false,
    show: (text: string) => void terminal.output.write(text.split(/\r?\n/).map(printable).join("\r\n")),
    end(keepsKeys: boolean) {
      terminal.takeBack(keepsKeys);
      // A signal that is on its way must still find its listener.
      setImmediate(() => process.off("SIGINT", onInterrupt).off("SIGQUIT", onInterrupt));
    },
  };
  process.on("SIGINT", onInterrupt).on("SIGQUIT", onInterrupt);
  await terminal.lend();
  terminal.output.write(`kiro: ${printable(purpose)}\r\n`);
  await terminal.output.drained();
  return loan;
}

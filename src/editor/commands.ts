import type { Invocation } from "./extension.ts";
import { arrange } from "./render.ts";
import { topicOf } from "./settings/catalog.ts";
import { Refusal } from "./tasks.ts";
import type { Workspace } from "./workspace.ts";

/** A command that no key of its own has called extends no selection, and joins no earlier command. */
export const ON_ITS_OWN: Invocation = { extend: false, previous: undefined };

export function runCommand(workspace: Workspace, name: string, invocation = ON_ITS_OWN): void {
  workspace.previousCommand = name;
  workspace.tasks.run(() => {
    const found = workspace.registry.find(name);
    if (!found) throw new Refusal(`There is no command "${name}"`);
    const { panel } = workspace.panes.active;
    if (panel && !topicOf(found.command).anywhere) {
      throw new Refusal(
        panel.refusal ?? `This pane shows no buffer; ${workspace.keyFor("other-pane")} goes to another`,
      );
    }
    workspace.log.write("debug", "command", () => name);
    arrange(workspace);
    const report = (error: unknown) => void workspace.report(error, found.extension);
    try {
      const [run = () => found.command.run(workspace, invocation)] = workspace.view.ask((part) =>
        part.insteadOf?.(name),
      );
      return workspace.document.whenCounted(run)?.catch(report);
    } catch (error) {
      return report(error);
    }
  });
}

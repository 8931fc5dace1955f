import { lazily, type Topic } from "./command.ts";

const connecting = () => import("../language/connecting.ts");
const finding = () => import("../language/finding.ts");
const rewriting = () => import("../language/rewriting.ts");

export const LANGUAGE: Topic = {
  title: "Language",
  commands: [
    {
      name: "complete",
      description: "Complete from the server or the open buffers",
      keys: ["alt-/"],
      run: lazily(() => import("../language/completing.ts"), "complete"),
    },
    {
      name: "definition",
      description: "Go to the definition",
      keys: ["alt-."],
      run: lazily(finding, "definition"),
    },
    {
      name: "jump-back",
      description: "Go back to where the last jump started",
      keys: ["alt-,"],
      run: lazily(() => import("../language/jumps.ts"), "jumpBack"),
    },
    {
      name: "hover",
      description: "Show the type, documentation and diagnostics here",
      keys: ["alt-k"],
      run: lazily(() => import("../language/hover.ts"), "hover"),
    },
    { name: "diagnostics", description: "List errors and warnings", run: lazily(finding, "diagnostics") },
    { name: "references", description: "List the uses of this name", run: lazily(finding, "references") },
    { name: "rename", description: "Rename this symbol in the project", run: lazily(rewriting, "rename") },
    { name: "format", description: "Format the buffer", run: lazily(rewriting, "format") },
    {
      name: "start-server",
      description: "Start or restart the language server",
      run: lazily(connecting, "startServer"),
    },
    {
      name: "forget-trust",
      description: "Stop this project's servers, and ask again",
      run: lazily(connecting, "forgetTrust"),
    },
  ],
};

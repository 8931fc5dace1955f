import type { ClientCapabilities, CompletionItemKind, SymbolKind } from "vscode-languageserver-protocol";
import { COMPLETION_KINDS } from "./completions.ts";
import { SYMBOL_KINDS } from "./replies.ts";

const numbered = <Kind extends number>(names: readonly string[]) => ({
  valueSet: names.map((_, index) => (index + 1) as Kind),
});

const ACTION_KINDS =
  "quickfix refactor refactor.extract refactor.inline refactor.rewrite source source.organizeImports source.fixAll";

/**
 * Says what the client can do. Only watchers may be registered later: a server that is not offered that for a
 * feature announces the feature at the start, so there is one place to look.
 */
export function clientCapabilities(canWatch: boolean): ClientCapabilities {
  const symbolKind = numbered<SymbolKind>(SYMBOL_KINDS);
  return {
    general: { positionEncodings: ["utf-16"] },
    window: { workDoneProgress: true },
    workspace: {
      applyEdit: true,
      configuration: true,
      diagnostics: { refreshSupport: true },
      didChangeConfiguration: {},
      didChangeWatchedFiles: { dynamicRegistration: canWatch, relativePatternSupport: true },
      executeCommand: {},
      symbol: { symbolKind },
      workspaceEdit: { documentChanges: true, failureHandling: "transactional", normalizesLineEndings: true },
      workspaceFolders: true,
    },
    textDocument: {
      synchronization: { didSave: true },
      publishDiagnostics: { versionSupport: true, dataSupport: true },
      diagnostic: {},
      completion: {
        contextSupport: true,
        insertTextMode: 2,
        completionItemKind: numbered<CompletionItemKind>(COMPLETION_KINDS),
        completionItem: {
          snippetSupport: true,
          labelDetailsSupport: true,
          insertTextModeSupport: { valueSet: [1, 2] },
          resolveSupport: { properties: ["additionalTextEdits", "documentation"] },
        },
      },
      signatureHelp: {
        contextSupport: true,
        signatureInformation: {
          activeParameterSupport: true,
          parameterInformation: { labelOffsetSupport: true },
        },
      },
      codeAction: {
        codeActionLiteralSupport: { codeActionKind: { valueSet: ["", ...ACTION_KINDS.split(" ")] } },
        isPreferredSupport: true,
        dataSupport: true,
        resolveSupport: { properties: ["edit"] },
      },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind },
      hover: { contentFormat: ["plaintext"] },
      definition: { linkSupport: true },
      references: {},
      rename: {},
      formatting: {},
    },
  };
}

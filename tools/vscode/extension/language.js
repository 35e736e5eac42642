// Completion, hover, signature help and squiggles in the cells of the course's notebooks.
const vscode = require("vscode");
const notebooks = require("./notebooks");
const servers = require("./server");

const selector = { notebookType: "jupyter-notebook", language: "csharp" };

/** @param {string} text */
const markdown = text => new vscode.MarkdownString(text);

/**
 * @param {vscode.TextDocument} document
 * @param {{ start: number, end: number }} span
 */
const rangeOf = (document, { start, end }) => new vscode.Range(document.positionAt(start), document.positionAt(end));

/**
 * The server to ask about a place in a cell, with the question. There is none for a document that is not ours.
 * @param {vscode.TextDocument} document
 */
function about(document, position = new vscode.Position(0, 0)) {
  const cell = vscode.workspace.notebookDocuments.flatMap(notebook => notebook.getCells()).find(other => other.document === document);
  const server = cell && notebooks.isOurs(cell.notebook) && notebooks.isCode(cell) ? servers.available(cell.notebook) : undefined;
  const cells = cell ? notebooks.codeOf(cell.notebook) : [];
  return { server, place: { path: cell?.notebook.uri.fsPath ?? "", cells, index: cell?.index ?? 0, offset: document.offsetAt(position) } };
}

function completion() {
  /** @type {ReturnType<typeof servers.available>} */
  let lastAsked;
  return vscode.languages.registerCompletionItemProvider(selector, {
    async provideCompletionItems(document, position) {
      const { server, place } = about(document, position);
      lastAsked = server;
      return (await server?.ask("complete", place))?.map(({ name, kind, rank }) =>
        Object.assign(new vscode.CompletionItem(name, vscode.CompletionItemKind[kind]), { sortText: rank + name }));
    },
    async resolveCompletionItem(item) {
      const text = await lastAsked?.ask("describe", { name: String(item.label) });
      return text ? Object.assign(item, { documentation: markdown(text) }) : item;
    },
  }, ".");
}

function hover() {
  return vscode.languages.registerHoverProvider(selector, {
    async provideHover(document, position) {
      const { server, place } = about(document, position), found = await server?.ask("hover", place);
      return found && new vscode.Hover(markdown(found.markdown), rangeOf(document, found));
    },
  });
}

function signatureHelp() {
  return vscode.languages.registerSignatureHelpProvider(selector, {
    async provideSignatureHelp(document, position) {
      const { server, place } = about(document, position), found = await server?.ask("signatures", place);
      return found && {
        activeSignature: found.active,
        activeParameter: 0,
        signatures: found.signatures.map(signature => ({
          label: signature.label,
          documentation: markdown(signature.markdown),
          activeParameter: signature.activeParameter,
          parameters: signature.parameters.map(part => new vscode.ParameterInformation(part.label, markdown(part.markdown))),
        })),
      };
    },
  }, "(", ",");
}

function squiggles() {
  const shown = vscode.languages.createDiagnosticCollection("ship-dynamics");
  /** @type {Set<vscode.TextDocument>} */
  const stale = new Set();

  const refresh = notebooks.afterPause(async () => {
    // An edit in one cell can mend an error in another.
    const documents = vscode.workspace.textDocuments.filter(document => stale.delete(document) || shown.get(document.uri)?.length);
    for (const document of documents) {
      const { server, place } = about(document), version = document.version;
      const found = await server?.ask("diagnose", place).catch(() => []) ?? [];
      if (document.version !== version || document.isClosed) continue;
      shown.set(document.uri, found.map(({ isError, message, code, ...span }) => Object.assign(
        new vscode.Diagnostic(rangeOf(document, span), message, vscode.DiagnosticSeverity[isError ? "Error" : "Warning"]), { code })));
    }
  });

  /** @param {vscode.TextDocument | undefined} document */
  function touch(document) {
    if (!document || !vscode.languages.match(selector, document)) return;
    stale.add(document);
    refresh();
  }

  return vscode.Disposable.from(shown,
    vscode.workspace.onDidChangeTextDocument(({ document }) => touch(document)),
    vscode.window.onDidChangeActiveTextEditor(editor => touch(editor?.document)),
    vscode.workspace.onDidCloseTextDocument(document => shown.delete(document.uri)));
}

module.exports = { register: () => vscode.Disposable.from(completion(), hover(), signatureHelp(), squiggles()) };

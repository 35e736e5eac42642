// Makes a new notebook, and lets a notebook that is renamed keep its kernel.
const fs = require("node:fs");
const path = require("node:path");
const vscode = require("vscode");
const notebooks = require("./notebooks");
const servers = require("./server");

/** @param {string} title */
function blankNotebook(title) {
  /** @param {string} source */
  const code = source => ({ cell_type: "code", execution_count: null, metadata: {}, outputs: [], source });
  const text = `# ${title}\n\nRun the first cell of code before the others. It loads the course's library.`;
  const cells = [{ cell_type: "markdown", metadata: {}, source: text }, code("#!import ship-dynamics.dib"), code("")];
  return {
    cells: cells.map((cell, index) => ({ ...cell, id: `cell-${index + 1}` })),
    metadata: {
      kernelspec: { display_name: ".NET (C#)", language: "C#", name: ".net-csharp" },
      language_info: { name: "csharp" },
    },
    nbformat: 4,
    nbformat_minor: 5,
  };
}

/** The folder work/, which is known by the set-up file that a notebook imports. */
function workFolder() {
  const open = (vscode.workspace.workspaceFolders ?? []).map(folder => folder.uri.fsPath);
  const candidates = open.flatMap(folder => [path.join(folder, "work"), folder]);
  const active = notebooks.active();
  if (active) candidates.push(path.dirname(active.uri.fsPath));
  return candidates.find(folder => fs.existsSync(path.join(folder, "ship-dynamics.dib")));
}

async function newNotebook() {
  const folder = workFolder();
  if (!folder) throw new Error("Open the course's folder first, and run ./course start there if it has no folder work/.");

  /** @param {string} name */
  const titleOf = name => name.trim().replace(/\.ipynb$/i, "");
  /** @param {string} name */
  const fileOf = name => path.join(folder, `${titleOf(name)}.ipynb`);
  const name = await vscode.window.showInputBox({
    prompt: `A name for the new notebook in ${path.basename(folder)}/`,
    validateInput(typed) {
      if (titleOf(typed) === "" || /[\\/:*?"<>|]/.test(typed)) return "Give a name with none of \\ / : * ? \" < > |";
      return fs.existsSync(fileOf(typed)) ? "There is a notebook of that name already." : undefined;
    },
  });
  if (name === undefined) return;

  fs.writeFileSync(fileOf(name), JSON.stringify(blankNotebook(titleOf(name)), null, 1) + "\n", { flag: "wx" });
  await vscode.window.showNotebookDocument(await vscode.workspace.openNotebookDocument(vscode.Uri.file(fileOf(name))));
}

/**
 * VS Code renames a notebook by closing it and opening another, so its kernel must change hands before that.
 * @param {vscode.FileWillRenameEvent} event
 */
function keepKernels(event) {
  for (const { oldUri, newUri } of event.files) {
    const moving = vscode.workspace.notebookDocuments.filter(notebook => notebooks.isOurs(notebook)
      && (notebook.uri.fsPath + path.sep).startsWith(oldUri.fsPath + path.sep));
    for (const notebook of moving) event.waitUntil(keepKernel(notebook, newUri.fsPath + notebook.uri.fsPath.slice(oldUri.fsPath.length)));
  }
}

/**
 * @param {vscode.NotebookDocument} notebook
 * @param {string} to
 */
async function keepKernel(notebook, to) {
  const lost = await servers.available(notebook)?.ask("rename", { path: notebook.uri.fsPath, to }).catch(() => false);
  if (lost) {
    void vscode.window.showWarningMessage(
      `${path.basename(to)} is in another folder now, so its kernel was restarted and its variables are gone. Run its cells from the top.`);
  }
}

module.exports = { newNotebook, keepKernels };

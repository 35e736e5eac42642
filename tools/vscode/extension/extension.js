// Wires the parts to VS Code's events and commands. Whatever needs to understand C# or the course is asked of `course --editor`.
const vscode = require("vscode");
const files = require("./files");
const { prepareToHandIn } = require("./hand-in");
const { Kernel } = require("./kernel");
const language = require("./language");
const notebooks = require("./notebooks");
const { Progress } = require("./progress");
const servers = require("./server");
const { Variables } = require("./variables");

/** @param {unknown} error */
function showError(error) {
  void vscode.window.showErrorMessage(/** @type {Error} */ (error).message);
}

/**
 * @param {string} name
 * @param {(notebook: vscode.NotebookDocument, index: number) => Promise<void>} action
 */
function command(name, action) {
  return vscode.commands.registerCommand(`shipDynamics.${name}`, async index => {
    try {
      const notebook = notebooks.active();
      if (!notebook) throw new Error("Open one of the course's notebooks first.");
      await action(notebook, index);
    } catch (error) {
      showError(error);
    }
  });
}

async function askForTrust() {
  const message = "This folder is in Restricted Mode, so the lesson cannot run, and its tables and checks are blank.";
  // An error stays on the screen, where a warning fades.
  if (await vscode.window.showErrorMessage(message, "Trust the folder…")) await vscode.commands.executeCommand("workbench.trust.manage");
}

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  const kernel = new Kernel(context);
  const progress = new Progress(kernel);
  const variables = new Variables();
  let askedForTrust = false;

  function refresh() {
    const notebook = notebooks.active();
    void vscode.commands.executeCommand("setContext", "shipDynamics.isOurs", notebook !== undefined);
    void kernel.offer();
    void progress.refresh();
    if (notebook && !vscode.workspace.isTrusted && !askedForTrust) {
      askedForTrust = true;
      void askForTrust();
    }
  }

  // A kernel warms up while the student reads. If it cannot start, the first Run says why.
  function arrive() {
    refresh();
    variables.refresh();
    const notebook = notebooks.active();
    if (notebook) servers.available(notebook)?.ask("prepare", { path: notebook.uri.fsPath }).catch(() => {});
  }

  context.subscriptions.push(kernel, progress, variables, language.register(), { dispose: servers.stopAll },
    vscode.window.onDidChangeActiveNotebookEditor(arrive),
    vscode.workspace.onDidGrantWorkspaceTrust(arrive),
    vscode.window.onDidChangeVisibleNotebookEditors(refresh),
    vscode.workspace.onDidChangeNotebookDocument(notebooks.afterPause(refresh)),
    vscode.workspace.onWillRenameFiles(files.keepKernels),
    kernel.onDidChangeState(notebooks.afterPause(() => {
      refresh();
      variables.refresh();
    })),
    vscode.workspace.onDidCloseNotebookDocument(notebook => kernel.close(notebook)),
    command("restart", async notebook => {
      await kernel.close(notebook);
      arrive();
      vscode.window.setStatusBarMessage("The kernel was restarted: run the cells from the top.", 8000);
    }),
    command("handIn", notebook => prepareToHandIn(kernel, notebook)),
    command("runStale", notebook => progress.runStale(notebook)),
    command("showVariables", async () => { await vscode.commands.executeCommand("shipDynamics.variables.focus"); }),
    vscode.commands.registerCommand("shipDynamics.newNotebook", () => files.newNotebook().catch(showError)),
    command("reveal", notebooks.reveal));
  arrive();
}

module.exports = { activate };

// The command "Prepare to hand in".
const vscode = require("vscode");
const notebooks = require("./notebooks");
const servers = require("./server");

/** @typedef {InstanceType<typeof import("./kernel").Kernel>} Kernel */

/**
 * @param {Kernel} kernel
 * @param {vscode.NotebookDocument} notebook
 */
async function prepareToHandIn(kernel, notebook) {
  const options = { location: vscode.ProgressLocation.Notification, title: "Preparing to hand in" };
  const report = await vscode.window.withProgress(options, async progress => {
    progress.report({ message: "running every cell in a fresh kernel…" });
    await kernel.close(notebook);
    if (!await kernel.run(notebook, notebook.getCells(), true)) throw new Error("The run stopped before the last cell.");
    if (!await notebook.save() && notebook.isDirty) throw new Error("The notebook could not be saved.");
    progress.report({ message: "verifying the saved notebook…" });
    return servers.start(notebook).ask("handIn", { path: notebook.uri.fsPath });
  });

  const { reproduces, verification, unfinished } = report;
  const detail = [verification, unfinished.map(({ index, text }) => `• ${text} (cell ${index + 1})`).join("\n")].join("\n\n").trim();
  if (reproduces && unfinished.length === 0) {
    await vscode.window.showInformationMessage("Saved, and ready to hand in.", { modal: true, detail });
    return;
  }
  const heading = unfinished.length > 0 ? "Saved, but not ready to hand in." : "Saved, but it does not verify.";
  if (await vscode.window.showWarningMessage(heading, { modal: true, detail }, ...unfinished.slice(0, 1).map(() => "Go to the first"))) {
    await notebooks.reveal(notebook, unfinished[0].index);
  }
}

module.exports = { prepareToHandIn };

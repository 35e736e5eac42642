// Shows how many checks have passed, marks the outputs that are out of date, and runs the cells that bring them up to date.
const vscode = require("vscode");
const notebooks = require("./notebooks");
const servers = require("./server");
const stamps = require("./stamps");

/** @typedef {InstanceType<typeof import("./kernel").Kernel>} Kernel */

// A verdict is a few lines, and an animation is megabytes.
const longestVerdict = 20_000;
const runStale = "shipDynamics.runStale";

/** @param {vscode.NotebookCell} cell */
const verdictsOf = cell => cell.outputs.flatMap(output => output.items)
  .filter(({ mime, data }) => mime === "text/html" && data.length < longestVerdict)
  .map(({ data }) => Buffer.from(data).toString());

class Progress {
  #checks = vscode.window.createStatusBarItem("checks", vscode.StatusBarAlignment.Left, 2);
  #outOfDate = vscode.window.createStatusBarItem("stale", vscode.StatusBarAlignment.Left, 1);
  #marksChanged = new vscode.EventEmitter();
  /** @type {WeakMap<vscode.NotebookDocument, vscode.NotebookCell[]>} */
  #stale = new WeakMap();
  #asked = 0;
  #kernel;
  #marks;

  /** @param {Kernel} kernel */
  constructor(kernel) {
    this.#kernel = kernel;
    this.#checks.name = "Ship Dynamics checks";
    this.#outOfDate.name = "Ship Dynamics cells out of date";
    this.#outOfDate.command = runStale;
    this.#outOfDate.backgroundColor = new vscode.ThemeColor("statusBarItem.warningBackground");
    this.#marks = vscode.notebooks.registerNotebookCellStatusBarItemProvider("jupyter-notebook", {
      onDidChangeCellStatusBarItems: this.#marksChanged.event,
      provideCellStatusBarItems: cell => this.#stale.get(cell.notebook)?.includes(cell) ? [staleMark()] : [],
    });
  }

  /** Brings the status bar and the marks up to date with the notebook in front. */
  async refresh() {
    const notebook = notebooks.active();
    const turn = ++this.#asked;
    const progress = notebook && await this.#ask(notebook).catch(() => undefined);
    if (turn !== this.#asked) return;

    this.#marksChanged.fire(undefined);
    this.#showChecks(progress);
    const count = progress?.stale?.length ?? 0;
    this.#outOfDate.text = `$(sync) Run ${count} out-of-date ${count === 1 ? "cell" : "cells"}`;
    if (count > 0) this.#outOfDate.show();
    else this.#outOfDate.hide();
  }

  /**
   * Runs the cells that are out of date, from the top down, and any that they need and that the kernel lacks.
   * @param {vscode.NotebookDocument} notebook
   */
  async runStale(notebook) {
    const server = servers.start(notebook);
    const cells = notebook.getCells();
    const question = { path: notebook.uri.fsPath, cells: notebooks.codeOf(notebook) };
    const wanted = (await this.#ask(notebook))?.stale ?? [];
    const plan = await server.ask("plan", { ...question, wanted });
    await this.#kernel.run(notebook, plan.map(index => cells[index]));
  }

  dispose() {
    vscode.Disposable.from(this.#checks, this.#outOfDate, this.#marksChanged, this.#marks).dispose();
  }

  /** @param {vscode.NotebookDocument} notebook */
  async #ask(notebook) {
    const cells = notebook.getCells();
    // Another kernel leaves no stamps, so nothing can be said of its outputs.
    const isTracked = this.#kernel.isChosenFor(notebook);
    const progress = await servers.available(notebook)?.ask("checks", {
      path: notebook.uri.fsPath,
      cells: notebooks.codeOf(notebook),
      shown: cells.map(verdictsOf),
      ranAs: cells.map(cell => isTracked ? stamps.of(cell) : null),
    });
    if (progress?.stamps && isTracked) stamps.adopt(cells, progress.stamps);
    this.#stale.set(notebook, progress?.stale?.map(index => cells[index]) ?? []);
    return progress;
  }

  /** @param {import("../protocol").Methods["checks"][1] | undefined} progress */
  #showChecks(progress) {
    const item = this.#checks;
    if (!progress?.total) return item.hide();
    const { passed, total, next } = progress;
    item.text = `$(${next === null ? "pass-filled" : "pass"}) ${passed} of ${total} checks passed`;
    item.tooltip = next === null ? "Every check in this notebook passes." : "Go to the first check that does not pass, or is out of date";
    item.command = next === null ? undefined : { command: "shipDynamics.reveal", title: "Go there", arguments: [next] };
    item.show();
  }
}

function staleMark() {
  const text = "$(warning) Out of date. Click to update.";
  const mark = new vscode.NotebookCellStatusBarItem(text, vscode.NotebookCellStatusBarAlignment.Left);
  mark.command = runStale;
  mark.tooltip = "This cell, or code that it uses, has changed since it ran. Click to run all such cells.";
  return mark;
}

module.exports = { Progress };

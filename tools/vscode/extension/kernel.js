// The kernel "Ship Dynamics (C#)": offers it to the course's notebooks, and runs their cells in turn.
const vscode = require("vscode");
const notebooks = require("./notebooks");
const { CellOutputs } = require("./outputs");
const servers = require("./server");
const stamps = require("./stamps");

/** @typedef {"done" | "failed" | "stopped"} Ending */
/** @typedef {{ execution: vscode.NotebookCellExecution, dropped: boolean }} Turn */

class Kernel {
  /** @type {vscode.NotebookController | undefined} */
  #controller;
  /** @type {Map<vscode.NotebookDocument, { turns: Turn[], last: Promise<unknown> }>} */
  #queues = new Map();
  /** @type {WeakSet<vscode.NotebookDocument>} */
  #givenUp = new WeakSet();
  #ended = new vscode.EventEmitter();
  #context;

  /** Fires when a cell has run, or a kernel has gone. */
  onDidChangeState = this.#ended.event;

  /** @param {vscode.ExtensionContext} context */
  constructor(context) {
    this.#context = context;
  }

  /**
   * False once the student has picked another kernel for the notebook.
   * @param {vscode.NotebookDocument} notebook
   */
  isChosenFor(notebook) {
    return !this.#givenUp.has(notebook);
  }

  /** VS Code gives a lone kernel to any notebook, so ours exists only while one of the course's is in sight or running. */
  async offer() {
    const editors = vscode.window.visibleNotebookEditors.filter(editor => notebooks.isOurs(editor.notebook));
    if (editors.length === 0 && this.#queues.size === 0) this.dispose();
    for (const editor of editors) {
      const controller = this.#controller ??= this.#create(), key = `chosen ${editor.notebook.uri}`;
      controller.updateNotebookAffinity(editor.notebook, vscode.NotebookControllerAffinity.Preferred);
      // Only once, so that a student who then picks another kernel keeps it.
      if (this.#context.workspaceState.get(key)) continue;
      void this.#context.workspaceState.update(key, true);
      await vscode.commands.executeCommand("notebook.selectKernel",
        { notebookEditor: editor, id: controller.id, extension: this.#context.extension.id });
    }
  }

  /**
   * Runs cells after those that are waiting. An error drops the rest, unless `goOn` is set.
   * @param {vscode.NotebookDocument} notebook
   * @param {vscode.NotebookCell[]} cells
   * @returns {Promise<boolean>} Whether every cell had its turn.
   */
  async run(notebook, cells, goOn = false) {
    const controller = this.#controller ??= this.#create();
    const queue = this.#queues.get(notebook) ?? { turns: [], last: Promise.resolve() };
    const turns = cells.filter(cell => notebooks.isCode(cell) && !queue.turns.some(turn => turn.execution.cell === cell))
      .map(cell => ({ execution: controller.createNotebookCellExecution(cell), dropped: false }));
    this.#queues.set(notebook, queue);
    queue.turns.push(...turns);
    for (const turn of turns) {
      queue.last = queue.last.then(async () => {
        if (turn.dropped || turn.execution.cell.index < 0) turn.execution.end(undefined);
        else {
          const ending = await this.#execute(turn.execution);
          if (ending === "stopped" || (ending === "failed" && !goOn)) this.#drop(notebook);
        }
        queue.turns.shift();
      });
    }
    await queue.last;
    if (queue.turns.length === 0) this.#queues.delete(notebook);
    return !turns.some(turn => turn.dropped);
  }

  /**
   * Ends the notebook's kernel. The next cell starts a fresh one.
   * @param {vscode.NotebookDocument} notebook
   */
  async close(notebook) {
    this.#drop(notebook);
    await servers.tell("close", notebook);
    await this.#queues.get(notebook)?.last;
    this.#ended.fire(undefined);
  }

  dispose() {
    this.#controller?.dispose();
    this.#controller = undefined;
  }

  #create() {
    const controller = vscode.notebooks.createNotebookController("csharp", "jupyter-notebook", "Ship Dynamics (C#)");
    controller.supportedLanguages = ["csharp"];
    controller.supportsExecutionOrder = true;
    controller.executeHandler = async (cells, notebook) => {
      if (notebooks.isOurs(notebook)) await this.run(notebook, cells);
      else void vscode.window.showErrorMessage("This kernel runs only notebooks that start with  #!import ship-dynamics.dib");
    };
    controller.interruptHandler = async notebook => {
      this.#drop(notebook);
      await servers.tell("interrupt", notebook);
    };
    controller.onDidChangeSelectedNotebooks(({ notebook, selected }) => {
      if (selected) this.#givenUp.delete(notebook);
      else this.#givenUp.add(notebook);
      // Polyglot Notebooks saves its cells in a language of its own.
      const cells = selected && notebooks.isOurs(notebook) ? notebook.getCells().filter(notebooks.isCode) : [];
      for (const { document } of cells.filter(cell => cell.document.languageId !== "csharp")) {
        void vscode.languages.setTextDocumentLanguage(document, "csharp");
      }
    });
    return controller;
  }

  /** @param {vscode.NotebookDocument} notebook */
  #drop(notebook) {
    for (const turn of this.#queues.get(notebook)?.turns ?? []) turn.dropped = true;
  }

  /**
   * @param {vscode.NotebookCellExecution} execution
   * @returns {Promise<Ending>}
   */
  async #execute(execution) {
    const { cell, cell: { notebook } } = execution;
    execution.start(Date.now());
    const outputs = new CellOutputs(execution);
    /** @type {Ending} */
    let ending = "stopped";
    try {
      const question = { path: notebook.uri.fsPath, cells: notebooks.codeOf(notebook), index: cell.index };
      const { count, error, lost, stamp } = await servers.start(notebook).ask("run", question, output => outputs.add(output));
      stamps.set(cell, stamp ?? null);
      if (count > 0) execution.executionOrder = count;
      if (lost) void this.#offerRecovery(cell, lost);
      else if (error !== "Interrupted") ending = error ? "failed" : "done";
    } catch (error) {
      await outputs.fail(/** @type {Error} */ (error).message);
    }
    await outputs.drawn();
    execution.end(ending === "done", Date.now());
    this.#ended.fire(undefined);
    return ending;
  }

  /**
   * @param {vscode.NotebookCell} cell
   * @param {string} reason
   */
  async #offerRecovery(cell, reason) {
    if (await vscode.window.showErrorMessage(`${reason} The kernel has ended, and its variables are gone.`, "Run the cells above")) {
      await this.run(cell.notebook, cell.notebook.getCells().filter(other => other.index < cell.index));
    }
  }
}

module.exports = { Kernel };

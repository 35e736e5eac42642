// Shows a running cell's outputs, in the forms that VS Code saves as nbformat's.
const vscode = require("vscode");
const stamps = require("./stamps");

/** @import { Output } from "../protocol" */

const Item = vscode.NotebookCellOutputItem;
const outputTypes = { Stdout: "stream", Stderr: "stream", Display: "display_data", Result: "execute_result", Error: "error" };

/** @param {Output} output */
const isStream = output => outputTypes[output.kind] === "stream";

/** @param {Output} output */
function itemsOf({ kind, data, errorName }) {
  const text = data["text/plain"];
  if (kind === "Stdout") return [Item.stdout(text)];
  if (kind === "Stderr") return [Item.stderr(text)];
  if (kind === "Error") return [Item.error({ name: errorName ?? "Error", message: text, stack: `${errorName}\n${text}` })];
  return Object.entries(data).map(([mime, value]) =>
    /^image\/(png|jpeg|gif)$/.test(mime) ? new Item(Buffer.from(value, "base64"), mime) : Item.text(value, mime));
}

/** @type {WeakMap<vscode.NotebookDocument, Map<string, vscode.NotebookCellOutput>>} */
const displays = new WeakMap();

/** A cell can write far faster than the editor draws, so what arrives during one drawing is merged for the next. */
class CellOutputs {
  /** @type {vscode.NotebookCellOutput[]} */
  #shown = [];
  /** @type {Map<number, Output>} */
  #waiting = new Map();
  #execution;
  /** @type {Promise<unknown>} */
  #drawn;

  /** @param {vscode.NotebookCellExecution} execution */
  constructor(execution) {
    this.#execution = execution;
    this.#drawn = Promise.resolve(execution.clearOutput());
  }

  /** @param {Output} output */
  add(output) {
    // Drawing fails only when the cell has been deleted.
    if (this.#waiting.size === 0) this.#drawn = this.#drawn.then(() => this.#draw()).catch(() => {});
    const earlier = this.#waiting.get(output.at);
    if (earlier && isStream(output)) earlier.data["text/plain"] += output.data["text/plain"];
    else this.#waiting.set(output.at, output);
  }

  /** @param {string} message */
  async fail(message) {
    await this.#drawn;
    this.add({ at: this.#shown.length, kind: "Error", errorName: "Ship Dynamics", data: { "text/plain": message } });
  }

  drawn() {
    return this.#drawn;
  }

  async #draw() {
    const outputs = [...this.#waiting.values()], { notebook } = this.#execution.cell;
    this.#waiting.clear();
    const byId = displays.get(notebook) ?? new Map();
    displays.set(notebook, byId);
    const added = [];
    for (const output of outputs) {
      const items = itemsOf(output), known = this.#shown[output.at] ?? byId.get(output.displayId);
      const metadata = { outputType: outputTypes[output.kind], metadata: output.stamp ? { [stamps.key]: output.stamp } : {} };
      const shown = this.#shown[output.at] = known ?? new vscode.NotebookCellOutput(items, metadata);
      if (output.displayId) byId.set(output.displayId, shown);
      if (!known) added.push(shown);
      else if (isStream(output)) await this.#execution.appendOutputItems(items, shown);
      else await this.#execution.replaceOutputItems(items, shown);
    }
    if (added.length > 0) await this.#execution.appendOutput(added);
  }
}

module.exports = { CellOutputs };

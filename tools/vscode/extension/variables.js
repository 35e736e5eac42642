// The view that lists the variables of the notebook in front, with their types and values.
const vscode = require("vscode");
const notebooks = require("./notebooks");
const servers = require("./server");

/** @import { Variable } from "../protocol" */

class Variables {
  #changed = new vscode.EventEmitter();
  onDidChangeTreeData = this.#changed.event;
  #view = vscode.window.createTreeView("shipDynamics.variables", { treeDataProvider: this });

  /** VS Code asks again only when the view is in sight. */
  refresh() {
    this.#changed.fire(undefined);
  }

  /** @returns {Promise<Variable[]>} */
  async getChildren() {
    const notebook = notebooks.active();
    const server = notebook && servers.available(notebook);
    return await server?.ask("variables", { path: notebook?.uri.fsPath ?? "" }).catch(() => []) ?? [];
  }

  /** @param {Variable} variable */
  getTreeItem({ name, type, value }) {
    const item = new vscode.TreeItem(`${name} = ${value}`);
    item.description = type;
    item.tooltip = `${type} ${name} = ${value}`;
    return item;
  }

  dispose() {
    vscode.Disposable.from(this.#view, this.#changed).dispose();
  }
}

module.exports = { Variables };

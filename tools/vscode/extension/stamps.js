// Remembers which code each cell's outputs came from. The server works out whether that is still the notebook's.

/** @import * as vscode from "vscode" */

/** An output keeps its stamp under this name, so that it is still known after the notebook has been closed. */
const key = "shipDynamicsStamp";

/** @type {WeakMap<vscode.NotebookCell, string>} */
const known = new WeakMap();

/** @param {vscode.NotebookCell} cell */
const hasRun = cell => cell.outputs.length > 0 || cell.executionSummary?.executionOrder !== undefined;

/**
 * Null for a cell that has not run, or whose outputs have been cleared.
 * @param {vscode.NotebookCell} cell
 * @returns {string | null}
 */
function of(cell) {
  if (!hasRun(cell)) return null;
  const saved = cell.outputs.map(output => output.metadata?.metadata?.[key]).find(stamp => typeof stamp === "string");
  return known.get(cell) ?? saved ?? null;
}

/**
 * @param {vscode.NotebookCell} cell
 * @param {string | null} stamp
 */
function set(cell, stamp) {
  if (stamp === null) known.delete(cell);
  else known.set(cell, stamp);
}

/**
 * Outputs that another program saved have no stamp. They are taken to belong to the code as it was first seen.
 * @param {vscode.NotebookCell[]} cells
 * @param {string[]} stamps
 */
function adopt(cells, stamps) {
  cells.forEach((cell, index) => {
    if (hasRun(cell) && of(cell) === null) known.set(cell, stamps[index]);
  });
}

module.exports = { key, of, set, adopt };

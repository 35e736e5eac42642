// What the extension asks of `course --editor`, and gets back: one line of JSON each way. The other side is tools/Course/Editor.

/** A cell among the code of all its notebook's cells, where a text cell is "". */
export interface InCell extends OfNotebook { cells: string[]; index: number }
export interface AtPlace extends InCell { offset: number }
export interface OfNotebook { path: string }

/** An output for place `at` under the running cell. If that place is taken, a stream goes on and anything else is replaced. */
export interface Output {
  at: number;
  kind: "Stdout" | "Stderr" | "Display" | "Result" | "Error";
  data: Record<string, string>;
  errorName: string | null;
  /** A display that an earlier cell showed is updated where it stands. */
  displayId?: string | null;
  /** A hash of the code that it came from, and of all the code that that used. */
  stamp?: string | null;
}

export interface Variable { name: string; type: string; value: string }

export interface Signature { label: string; markdown: string; parameters: { label: string; markdown: string }[]; activeParameter: number }

/** For each method, its question and its answer. */
export interface Methods {
  prepare: [OfNotebook, null];
  run: [InCell, { count: number; error: string | null; lost: string | null; stamp?: string | null }];
  /** The cells to run, so that those which are wanted come up to date. */
  plan: [OfNotebook & { cells: string[]; wanted: number[] }, number[]];
  variables: [OfNotebook, Variable[]];
  /** The answer is whether the variables were lost. */
  rename: [OfNotebook & { to: string }, boolean];
  interrupt: [OfNotebook, null];
  close: [OfNotebook, null];
  /**
   * `ranAs` has the stamp of each cell's outputs, and `stamps` what a run from the top would give.
   * One extension serves every hand-out on a machine, and the command of an older one sends neither `stale` nor `stamps`.
   */
  checks: [
    OfNotebook & { cells: string[]; shown: string[][]; ranAs: (string | null)[] },
    { passed: number; total: number; next: number | null; stale?: number[]; stamps?: string[] },
  ];
  handIn: [OfNotebook, { reproduces: boolean; verification: string; unfinished: { index: number; text: string }[] }];
  complete: [AtPlace, { name: string; kind: keyof typeof import("vscode").CompletionItemKind; rank: number }[]];
  describe: [{ name: string }, string | null];
  hover: [AtPlace, { start: number; end: number; markdown: string } | null];
  signatures: [AtPlace, { signatures: Signature[]; active: number } | null];
  diagnose: [InCell, { start: number; end: number; isError: boolean; code: string; message: string }[]];
}

export interface Answer { id: number; output?: Output; result?: unknown; error?: string }

// A student's way through the editor. `.ci/try-editor` runs this.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { Editor, until } from "./editor.mjs";

/** @typedef {{ cell_type: string, source: string | string[], metadata: object, outputs?: { output_type: string }[] }} Cell */

const checkout = process.env.COURSE_CHECKOUT ?? "";
const lesson = "work/00-start-here.ipynb";

/**
 * @param {string} file
 * @returns {{ cells: Cell[], metadata: object }}
 */
const read = file => JSON.parse(fs.readFileSync(file, "utf8"));

/** @param {Cell} cell */
const textOf = cell => [cell.source].flat().join("");

/**
 * @param {string} file
 * @param {string} text
 */
const indexOf = (file, text) => read(file).cells.findIndex(cell => cell.cell_type === "code" && textOf(cell).includes(text));

/**
 * @param {string} language
 * @param {string[]} cells
 */
const notebook = (language, cells) => JSON.stringify({
  cells: cells.map(source => ({ cell_type: "code", source, metadata: {}, outputs: [], execution_count: null })),
  metadata: { language_info: { name: language } }, nbformat: 4, nbformat_minor: 4,
});

/**
 * A test with an editor of its own. A step that fails leaves a screenshot.
 * @param {string} name
 * @param {(editor: Editor, step: (name: string, action: () => Promise<unknown>) => Promise<void>) => Promise<void>} story
 */
function journey(name, story) {
  test(name, async context => {
    const editor = new Editor();
    try {
      await story(editor, (what, action) => context.test(what, async () => {
        await action().catch(async error => {
          await editor.screenshot(`failed - ${what}`);
          await editor.page.keyboard.press("Escape");
          throw error;
        });
      }));
    } finally {
      await editor.close();
    }
  });
}

/**
 * @param {Editor} editor
 * @param {string} file
 */
async function answerFirstExercise(editor, file) {
  const { keyboard } = editor.page;
  await editor.selectCell(indexOf(file, "// EXERCISE half-circle"));
  await keyboard.press("Enter");
  await keyboard.press("Control+A");
  await keyboard.insertText("double HalfCircleArea(double radius) => PI * radius * radius / 2;");
  await editor.command("Notebook: Run All");
  await editor.see(".statusbar-item", /1 of \d+ checks passed/);
}

/**
 * @param {Editor} editor
 * @param {string} code
 */
async function runNewCell(editor, code) {
  await editor.addCell(code);
  // Shift+Enter moves on, and may scroll the output out of sight, where VS Code does not draw it.
  await editor.page.keyboard.press("Meta+Enter");
}

journey("from a checkout", async (editor, step) => {
  // The checkout as it stands, with the tool that is built already, and none of its owner's work.
  const folder = path.join(editor.scratch, "my course"), file = path.join(folder, lesson);
  editor.shell(checkout, "./course", "--version");
  fs.mkdirSync(folder);
  editor.shell(checkout, "cp", "-a", "--parents", ".course/tool", ".course/built", ".vscode", "course", "Course.sln", "data", "docs", "lib",
    "notebooks", "tools", "Directory.Build.props", "Directory.Packages.props", "dotnet-tools.json", "LICENSE", folder);
  assert.match(editor.shell(folder, "./course", "start"), /extension Ship Dynamics is installed[^]*trust/);
  assert.ok(fs.existsSync(path.join(folder, ".course/ship-dynamics.vsix")));
  await editor.openFolder(folder, { trusted: false });
  const { page, page: { keyboard } } = editor;

  await step("nothing runs until the folder is trusted", async () => {
    await editor.openNotebook(file);
    await editor.notification("Restricted Mode");
    assert.deepEqual(editor.courseProcesses(), []);
    await page.getByRole("button", { name: "Trust the folder…" }).click();
    await (await editor.see(".workspace-trust-editor .monaco-button", /^\s*Trust(?! Parent)/)).click();
    await editor.see(".workspace-trust-editor", "You trust this folder");
    await editor.command("View: Close All Editors");
    await editor.openNotebook(file);
  });

  await step("the kernel is chosen by itself, and a check passes", async () => {
    await editor.see(".kernel-label", "Ship Dynamics (C#)");
    await editor.see(".statusbar-item", /0 of \d+ checks passed/);
    await answerFirstExercise(editor, file);
  });

  await step("a chart is drawn in both themes", async () => {
    await editor.selectCell(indexOf(file, "Plot.Figure"));
    await editor.command("View: Toggle Primary Side Bar Visibility");
    const chart = await editor.output(".js-plotly-plot", "A made-up roll");
    await keyboard.press("Control+L");
    const brightness = async () => Number(/\d+/.exec(await chart.locator(".gtitle").evaluate(title => getComputedStyle(title).fill)));
    assert.ok(await brightness() < 100);
    await editor.screenshot("light");
    await page.emulateMedia({ colorScheme: "dark" });
    await until("light lettering", async () => await brightness() > 150);
    await editor.screenshot("dark");
  });

  await step("the notebook is prepared for handing in, and verifies", async () => {
    await editor.command("Ship Dynamics: Prepare to hand in");
    const report = await (await editor.see(".monaco-dialog-box")).innerText();
    await editor.screenshot("hand-in");
    assert.match(report, /not ready to hand in[^]*Exercise largest-heel is not answered/);
    assert.doesNotMatch(report, /half-circle/);
    await keyboard.press("Escape");
    assert.match(editor.shell(folder, "./course", "verify", lesson), /reproduces/);
  });

  await step("completion, signature help and a squiggle", async () => {
    await editor.selectCell(indexOf(file, "var ship ="));
    await editor.addCell("double σ = ship");
    await keyboard.type(".RollP");
    await editor.see(".suggest-widget .monaco-list-row", "RollPeriod");
    await keyboard.press("Tab");
    await keyboard.type(" ^ Radians(");
    await editor.see(".parameter-hints-widget", "degrees");
    await keyboard.type("2);");
    await until("the advice", async () => {
      // The first squiggle may be that of half the line, and is then drawn again.
      const squiggle = await (await editor.see(".squiggly-error")).boundingBox();
      if (!squiggle) return false;
      await page.mouse.move(squiggle.x + 10 + Math.random() * 5, squiggle.y + squiggle.height / 2);
      return page.locator(".monaco-hover:visible", { hasText: "Pow(x, 3)" }).waitFor({ timeout: 2000 }).then(() => true, () => false);
    });
    await editor.screenshot("squiggle");
    await page.mouse.move(0, 0);
    assert.equal(await page.locator(".unicode-highlight").count(), 0);
  });

  await step("an interrupted loop keeps the variables", async () => {
    await runNewCell(editor, "int kept = 4711; Console.Write(\"looping\"); while (true) { }");
    await editor.output(".output", "looping");
    await editor.toolbar("Interrupt").click();
    await editor.output(".output", "The cell was stopped");
    await runNewCell(editor, "Console.Write($\"{kept + ship.Radius * 0} is kept\");");
    await editor.output(".output", "4711 is kept");
  });

  await step("an exception names its line", async () => {
    await runNewCell(editor, "int[] none = [];\nint i = 0;\nnone[i] = 1;");
    assert.doesNotMatch(await (await editor.output(".output", /At line 3 of cell \d+/)).innerText(), /Submission/);
    await editor.screenshot("exception");
  });

  await step("the animation plays", async () => {
    await runNewCell(editor, "Animation.Of(smooth.Run(duration: 20, omega0: 0.3))");
    await (await editor.output(".ship-animation button", "Play")).dispatchEvent("click");
    await editor.output("[data-readout]", /t = [1-9]/);
  });

  await step("no process outlives the window, not even a busy one", async () => {
    await runNewCell(editor, "Console.Write(\"for ever\"); while (true) { }");
    await editor.output(".output", "for ever");
    assert.ok(editor.courseProcesses().length >= 2);
    await page.goto("about:blank");
    await until("the kernels to end", () => editor.courseProcesses().length === 0);
  });
});

journey("from a hand-out", async (editor, step) => {
  const folder = path.join(editor.scratch, "far away"), file = path.join(folder, lesson);
  editor.shell(checkout, "./course", "assign", "00", "--out", folder);
  assert.match(editor.shell(folder, "./course", "start"), /extension Ship Dynamics is installed/);
  const [polyglot, foreign] = ["polyglot", "foreign"].map(name => path.join(folder, `work/${name}.ipynb`));
  editor.write(polyglot, notebook("polyglot-notebook", ["#!import ship-dynamics.dib",
    "Console.Write(Guid.NewGuid()); new ProgressBar(\"work\").Report(1);", "int F(int n) => 1 + F(n);\nF(0)"]));
  editor.write(foreign, notebook("C#", ["1 + 1"]));
  await editor.openFolder(folder, { trusted: true });

  await step("a check passes", async () => {
    await editor.openNotebook(file);
    await editor.see(".kernel-label", "Ship Dynamics (C#)");
    await answerFirstExercise(editor, file);
  });

  await step("another person's notebook is left alone", async () => {
    await editor.toolbar("Run All").waitFor();
    await editor.openNotebook(foreign);
    await editor.see(".kernel-label", "Select Kernel");
    await editor.command("Notebook: Select Notebook Kernel");
    assert.doesNotMatch(await (await editor.see(".quick-input-list")).innerText(), /Ship Dynamics/);
    await editor.page.keyboard.press("Escape");
  });

  await step("a notebook that Polyglot saved runs, and recovers from a stack overflow", async () => {
    await editor.openNotebook(polyglot);
    await editor.see(".kernel-label", "Ship Dynamics (C#)");
    await editor.command("Notebook: Run All");
    await editor.output(".output", "work: 100%");
    const guid = /[\da-f]{8}-[\da-f]{4}/, first = await (await editor.output(".output", guid)).innerText();
    await editor.see(".notification-toast", "Does F call itself");
    await editor.screenshot("overflow");
    await editor.page.getByRole("button", { name: "Run the cells above" }).click();
    await editor.output(".output", new RegExp(`^(?!.*${guid.exec(first)}).*${guid.source}`, "s"));
  });

  await step("the lesson still has its kernel, and Restart forgets the variables", async () => {
    await editor.openNotebook(file);
    await editor.see(".kernel-label", "Ship Dynamics (C#)");
    await editor.toolbar("Restart").click();
    await editor.selectCell(indexOf(file, "// CHECK half-circle"));
    await editor.page.keyboard.press("Shift+Enter");
    await editor.output(".output", "Run the cells above first");
  });
});

/**
 * @param {Editor} editor
 * @param {number} index
 * @param {string} code
 */
async function retype(editor, index, code) {
  await editor.selectCell(index);
  await editor.page.keyboard.press("Enter");
  await editor.page.keyboard.press("Control+A");
  await editor.page.keyboard.insertText(code);
}

/**
 * @param {Editor} editor
 * @param {number} index
 */
async function runCell(editor, index) {
  await editor.selectCell(index);
  await editor.page.keyboard.press("Meta+Enter");
}

journey("the editor tells the truth", async (editor, step) => {
  const folder = path.join(editor.scratch, "class");
  editor.shell(checkout, "./course", "assign", "02", "P1", "--personal", "--out", folder);
  editor.shell(folder, "./course", "start", "--id", "s7");
  const [euler, project] = ["02-euler-rk4-convergence", "P1-vasa"].map(name => path.join(folder, `work/${name}.ipynb`));
  const [answer, check, figure] = ["// EXERCISE euler-step", "// CHECK euler-step", ".DrawnBy("].map(text => indexOf(euler, text));
  /** @param {string} body */
  const eulerStep = body => `State EulerStep(Derivative f, double t, State y, double dt) => ${body};`;
  await editor.openFolder(folder, { trusted: true });
  const { page, page: { keyboard } } = editor;
  const runStale = async () => (await editor.see(".statusbar-item", /Run \d+ out-of-date cell/)).click();
  const nothingIsStale = () => page.locator(".statusbar-item", { hasText: "out-of-date" }).waitFor({ state: "hidden" });

  await step("an answer passes, and correct code has no squiggle", async () => {
    await editor.openNotebook(euler);
    await editor.see(".kernel-label", "Ship Dynamics (C#)");
    await retype(editor, answer, eulerStep("y + dt * f(t, y)"));
    await editor.command("Notebook: Run All");
    await editor.see(".statusbar-item", /1 of \d+ checks passed/);
    await editor.selectCell(figure);
    await editor.output(".js-plotly-plot", "Drawn by your EulerStep");
    await editor.toolbar("Run All").waitFor();

    // The one wrong name shows that the squiggles have arrived.
    await editor.addCell("double most = Degrees(tooCoarse.Component(0)).Max(Abs);\nnowhere");
    await editor.see(".squiggly-error");
    assert.equal(await page.locator(".squiggly-error:visible").count(), 1);
    await editor.command("Notebook: Delete Cell");
  });

  await step("a changed answer outdates its check and its figure, and one click runs them", async () => {
    await retype(editor, answer, eulerStep("y - dt * f(t, y)"));
    await keyboard.press("Meta+Enter");
    await runCell(editor, figure);
    await editor.see(".statusbar-item", /0 of \d+ checks passed/);
    await editor.selectCell(check);
    await keyboard.press("Control+L");
    await editor.see(".cell-status-item", "Out of date");
    await editor.screenshot("out of date");

    await runStale();
    await nothingIsStale();
    await editor.output(".callout", "Not yet");
    await editor.selectCell(figure);
    await editor.output(".js-plotly-plot", "the stand-in for EulerStep");
  });

  await step("an answer that does not compile earns no fresh pass", async () => {
    await retype(editor, answer, eulerStep("y + dt * f(t, y)"));
    await runStale();
    await editor.see(".statusbar-item", /1 of \d+ checks passed/);
    await nothingIsStale();

    await retype(editor, answer, eulerStep("y + dt * slope"));
    await keyboard.press("Meta+Enter");
    // A cell that fails drops those that wait behind it.
    await editor.output(".output", "'slope' does not exist");
    await runCell(editor, check);
    await keyboard.press("Control+L");
    await editor.output(".output", /Your answer in cell \d+ did not compile/);
    await editor.see(".statusbar-item", /0 of \d+ checks passed/);
    await editor.screenshot("did not compile");
  });

  await step("what is out of date stays so when the notebook is opened again", async () => {
    await editor.command("File: Save");
    await page.locator(".tab.active.dirty").waitFor({ state: "hidden" });
    await editor.command("View: Close All Editors");
    await page.reload();
    await page.getByRole("treeitem", { name: "work", exact: true }).waitFor();
    await editor.openNotebook(euler);
    await editor.see(".statusbar-item", /Run \d+ out-of-date cell/);
    await editor.command("View: Close All Editors");
  });

  await step("a new notebook is C#, and Python's habits get advice", async () => {
    await editor.command("Ship Dynamics: New notebook");
    await editor.see(".quick-input-message", "A name for the new notebook");
    await keyboard.type("sketch");
    await keyboard.press("Enter");
    await editor.see(".tab.active", "sketch.ipynb");
    await editor.see(".kernel-label", "Ship Dynamics (C#)");
    await (await editor.see(".cell-editor-part", "#!import")).click();
    await editor.addCell("double[] heels = [0.1, 0.25]; var ship = new HalfCylinder(10, 500); string name = \"Vasa\";");
    await editor.command("Notebook: Run All");
    await runNewCell(editor, "print(len(heels));");
    await editor.output(".output", /Console\.WriteLine[^]*xs\.Length/);
    await editor.command("File: Save");
    await until("the notebook to be saved", () => indexOf(path.join(folder, "work/sketch.ipynb"), "print(") > 0);
    assert.match(JSON.stringify(read(path.join(folder, "work/sketch.ipynb")).metadata), /"language_info":\{[^}]*"csharp"/);
  });

  await step("the variables are listed", async () => {
    await editor.toolbar("Variables").click();
    await editor.see(".monaco-list-row", /heels = \[0\.1, 0\.25\]\s*double\[\]/);
    await editor.screenshot("variables");
  });

  await step("a renamed notebook keeps its variables", async () => {
    await editor.command("File: Reveal Active File in Explorer View");
    await editor.see(".explorer-folders-view .monaco-list-row.focused", "sketch.ipynb");
    await keyboard.press("F2");
    await editor.see(".explorer-folders-view input");
    await keyboard.type("mine");
    await keyboard.press("Enter");
    await (await editor.see(".tab.active", "mine.ipynb")).click();
    await editor.see(".kernel-label", "Ship Dynamics (C#)");
    await (await editor.see(".cell-editor-part", "double[] heels")).click();
    await runNewCell(editor, "Console.Write(name + \" is kept\");");
    await editor.output(".output", "Vasa is kept");
  });

  await step("a variable of a stopped cell can be used, with a word of warning", async () => {
    await runNewCell(editor, "int early = 17; Console.Write(\"asleep\"); System.Threading.Thread.Sleep(-1);");
    await editor.output(".output", "asleep");
    await editor.toolbar("Interrupt").click();
    await editor.output(".output", "The cell was stopped");
    await runNewCell(editor, "Console.Write($\"{early} came early\");");
    await editor.output(".output", "17 came early");
    await editor.output(".output", "was stopped before its end");
    await editor.screenshot("stopped");
  });

  await step("an unfinished project is not ready to hand in", async () => {
    const careless = read(project), parameters = careless.cells[indexOf(project, "// PARAMETERS")];
    parameters.source = textOf(parameters).replace(/radius = [\d.]+/, "radius = 5").replace(/.*the id s7/, "");
    careless.cells[indexOf(project, "// RESULT")].source = "oops";
    editor.write(project, JSON.stringify(careless));
    await editor.openNotebook(project);
    await editor.see(".cell-editor-part", /radius\s=\s5;/);
    await editor.see(".kernel-label", "Ship Dynamics (C#)");
    await editor.command("Ship Dynamics: Prepare to hand in");
    const report = await (await editor.see(".monaco-dialog-box")).innerText();
    await editor.screenshot("not ready");
    for (const line of ["not ready", "Your id is missing", "radius has been changed", "does not compile", "No result is recorded"]) {
      assert.ok(report.includes(line), `'${line}' is not in: ${report}`);
    }
  });
});

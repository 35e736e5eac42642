// Typesets the mathematics, draws the charts, and works the theme and menu buttons. Sets data-ready on <html> when it is done.
(() => {
  const root = document.documentElement;
  const all = selector => [...document.querySelectorAll(selector)];

  // Some browsers refuse storage to a page that is opened from disk.
  const stored = action => { try { return action(localStorage); } catch { return null; } };
  const theme = stored(storage => storage.getItem("theme"));
  if (theme) root.dataset.theme = theme;

  function switchTheme() {
    const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    root.dataset.theme = dark ? "light" : "dark";
    stored(storage => storage.setItem("theme", root.dataset.theme));
  }

  function showMenu(open) {
    document.body.classList.toggle("menu-open", open);
    document.getElementById("bookMenu").setAttribute("aria-expanded", open);
  }

  function typeset() {
    for (const element of all(".math")) {
      let tex = element.textContent.trim().slice(2, -2);
      // A line may break after a formula, so the punctuation that follows it moves inside.
      const next = element.nextSibling, mark = element.tagName === "SPAN" && /^[.,;:]/.exec(next?.data ?? "");
      if (mark) {
        tex += `\\text{${mark[0]}}`;
        next.data = next.data.slice(1);
      }
      katex.render(tex, element, { displayMode: element.tagName === "DIV", throwOnError: false, strict: false, maxSize: 20 });
    }
    const width = document.querySelector("main").clientWidth - 60;
    const tooLong = all("span.math").filter(element => [...element.querySelectorAll(".katex-html > *")].some(part => part.offsetWidth > width));
    for (const element of tooLong) element.classList.add("long");
  }

  function draw(chart) {
    const { data, layout = {} } = JSON.parse(chart.nextElementSibling.textContent);
    delete layout.title;
    layout.margin = { ...layout.margin, t: 28 };
    if (innerWidth < 576) {
      Object.assign(layout.margin, { l: 44, r: 10 });
      layout.font = { ...layout.font, size: 11 };
      // A finger on a chart should scroll the page.
      layout.dragmode = false;
    }
    chart.style.height = `${layout.height ?? 450}px`;
    return Plotly.newPlot(chart, data, layout, { displaylogo: false });
  }

  function fit(width) {
    for (const chart of all(".chart.js-plotly-plot")) {
      const wanted = width ?? chart.clientWidth;
      if (wanted > 0 && wanted !== chart.layout.width) Plotly.relayout(chart, { width: wanted });
    }
  }

  addEventListener("resize", () => matchMedia("print").matches || fit());
  addEventListener("toggle", () => fit(), true);
  addEventListener("beforeprint", () => fit(660));
  addEventListener("afterprint", () => fit());

  addEventListener("DOMContentLoaded", async () => {
    document.getElementById("bookTheme")?.addEventListener("click", switchTheme);
    document.getElementById("bookMenu")?.addEventListener("click", () => showMenu(!document.body.classList.contains("menu-open")));
    document.getElementById("bookContents")?.addEventListener("click", () => showMenu(false));
    if (window.katex) typeset();
    for (const chart of all(".chart")) await draw(chart);
    if (location.hash) document.getElementById(decodeURIComponent(location.hash.slice(1)))?.scrollIntoView();
    root.dataset.ready = "true";
  });
})();

// Searches `sections`, a list of [address, lesson, heading, text] that the book's builder puts before this script.
(() => {
  const box = document.getElementById("bookSearch"), found = document.getElementById("bookFound");
  const element = (tag, ...children) => { const made = document.createElement(tag); made.append(...children); return made; };

  function search(words) {
    const count = (text, word) => text.toLowerCase().split(word).length - 1;
    return sections
      .map(section => ({ section, scores: words.map(word => 10 * count(section[2], word) + Math.min(count(section[3], word), 8)) }))
      .filter(hit => hit.scores.every(score => score > 0))
      .map(hit => ({ section: hit.section, score: hit.scores.reduce((a, b) => a + b) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, 20);
  }

  function excerpt(text, word) {
    const at = text.toLowerCase().indexOf(word), end = at + word.length;
    return at < 0 ? element("p", text.slice(0, 160), "…")
      : element("p", "…", text.slice(Math.max(0, at - 70), at), element("mark", text.slice(at, end)), text.slice(end, end + 90), "…");
  }

  box.addEventListener("input", () => {
    const words = box.value.toLowerCase().split(/\s+/).filter(word => word);
    found.hidden = words.length === 0;
    if (found.hidden) return;
    const hits = search(words).flatMap(({ section: [href, lesson, heading, text] }) =>
      [Object.assign(element("a", lesson === heading ? lesson : `${lesson} › ${heading}`), { href }), excerpt(text, words[0])]);
    found.replaceChildren(...(hits.length ? hits : [element("p", "No section holds all of these words.")]));
  });
  box.addEventListener("keydown", event => event.key === "Enter" && found.querySelector("a")?.click());
  addEventListener("keydown", event => { if (event.key === "Escape") found.hidden = true; });
  addEventListener("click", event => { if (event.target !== box) found.hidden = true; });
})();

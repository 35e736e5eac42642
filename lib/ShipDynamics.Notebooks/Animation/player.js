// VS Code does not tell a script where it stands, so each copy starts every animation on the page that has no player yet.
document.querySelectorAll(".ship-animation").forEach(root => {
  if (root.hasPlayer) return;
  root.hasPlayer = true;

  const frames = root.dataset.frames.split(";").map(frame => frame.split(",").map(Number));
  const last = frames.length - 1, duration = frames[last][0] - frames[0][0];
  const parts = root.querySelectorAll("[data-moves]"), readout = root.querySelector("[data-readout]");
  const [play, faster] = root.querySelectorAll("button"), slider = root.querySelector("input");
  const speeds = [1, 4, 16, 0.25];
  let position = 0, speed = 0, request = null;

  function show(where) {
    position = Math.min(where, last);
    const i = Math.min(Math.floor(position), last - 1);
    const frame = frames[i].map((value, n) => value + (position - i) * (frames[i + 1][n] - value));
    for (const part of parts) {
      part.setAttribute(part.dataset.moves, part.dataset.template.replace(/\$(\d)/g, (_, n) => frame[n].toFixed(2)));
    }
    readout.textContent = `t = ${frame[0].toFixed(1)} s, θ = ${frame[1].toFixed(1)}°`;
    slider.value = position;
    slider.setAttribute("aria-valuetext", readout.textContent);
  }

  function pause() {
    cancelAnimationFrame(request);
    request = null;
    play.textContent = "Play";
  }

  function advance(before) {
    request = requestAnimationFrame(now => {
      // A hidden tab gets no frames, and must not leap ahead when it returns.
      const seconds = Math.min((now - (before ?? now)) / 1000, 0.25);
      show(position + seconds * speeds[speed] * last / duration);
      if (position < last && root.isConnected) advance(now);
      else pause();
    });
  }

  play.addEventListener("click", () => {
    if (request !== null) return pause();
    if (position >= last) show(0);
    play.textContent = "Pause";
    advance();
  });
  slider.addEventListener("input", () => {
    pause();
    show(Number(slider.value));
  });
  faster.addEventListener("click", () => {
    speed = (speed + 1) % speeds.length;
    faster.textContent = `${speeds[speed]}×`;
  });

  if (duration > 0) root.querySelector("[data-controls]").style.display = "flex";
  show(0);
});

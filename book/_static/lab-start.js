// The Start button: it fetches Python, starts the board's, and wakes the forms.

(() => {
  "use strict";

  const { board, byId, downloader, make, megabytes, say, setup, supply } = window.skirentLab;
  const [button, status, progress] = ["start", "starting", "fetched"].map(byId);
  const ADVICE = "Try again, or reload the page if the site has just changed.";

  if (status.matches(".is-error")) return; // lab.md has found that a script did not arrive
  if (!setup.files) {
    return say(status, `This copy of the book was built without the lab: ${setup.reason}.`);
  }
  if (location.protocol === "file:") {
    status.append("A page opened as a file cannot start Python. Run ");
    return status.append(make("code", "make serve"), ", and open the address that it prints.");
  }
  const size = setup.files.reduce((sum, file) => sum + file.size, 0);
  const download = downloader(setup.files, (bytes) => (progress.value = bytes));
  Object.assign(button, { hidden: false, textContent: `Start (${megabytes(size)})` });
  say(status, "Fetches Python and NumPy from this site. Nothing is installed.");

  button.addEventListener("click", async () => {
    if (!progress.hidden) return;
    Object.assign(progress, { hidden: false, max: size, value: 0 });
    say(status, "Fetching…");
    try {
      supply(await download());
      progress.removeAttribute("value");
      say(status, "Starting Python…");
      const { error } = await board.start();
      if (error) return say(status, `The lab did not start: ${error}`, true);
    } catch (error) {
      button.textContent = "Try again";
      return say(status, `The lab did not start: ${error.message}.\n${ADVICE}`, true);
    } finally {
      progress.hidden = true;
    }
    for (const idle of document.querySelectorAll(".lab [data-needs-python]")) idle.disabled = false;
    document.documentElement.classList.add("lab-is-ready");
    say(status, "Ready. Python is running in this tab.");
    if (document.activeElement === button) status.focus({ preventScroll: true });
    button.hidden = true;
    document.dispatchEvent(new Event("lab-ready"));
  });
})();

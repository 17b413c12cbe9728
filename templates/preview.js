// Follows the case: waits for word of a change, then swaps the page in place.
(async () => {
  let shown = document.currentScript.dataset.version;
  let place = [0, 0];
  const isSheet = () => !document.documentElement.classList.contains("refused");

  const stopped = document.createElement("div");
  stopped.setAttribute("role", "alert");
  stopped.textContent = "The preview has stopped, so this page may be out of date. Run calcsheet watch again.";
  stopped.style.cssText =
    "position:fixed;inset:0 0 auto;z-index:9;padding:.6em;background:#8a1c1c;color:#fff;font:14px sans-serif;text-align:center";

  async function answer(path) {
    const response = await fetch(path);
    if (!response.ok) throw new Error(response.statusText);
    return response.text();
  }

  async function refresh() {
    const page = new DOMParser().parseFromString(await answer("/"), "text/html");
    shown = page.querySelector("script").dataset.version;
    // The place in the sheet is kept through any errors that come between.
    if (isSheet()) place = [scrollX, scrollY];
    document.documentElement.replaceWith(page.documentElement);
    const restore = () => scrollTo(...(isSheet() ? place : [0, 0]));
    restore();
    await document.fonts.ready;
    restore();
  }

  for (;;) {
    try {
      // A page that has lost touch asks for an answer at once.
      const latest = await answer(`/change?${stopped.isConnected ? "" : shown}`);
      stopped.remove();
      if (latest !== shown) await refresh();
    } catch {
      document.body.append(stopped);
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }
})();

// Shows that the site is working when a page or a file is slow to come.

const DELAY_MS = 700;
const TICK_MS = 200;

const notice = document.getElementById("working");
const [words, detail] = notice.querySelectorAll("span");
const bar = notice.querySelector("progress");
let timer;

function show(text) {
  if (notice.hidden) words.textContent = notice.dataset.working;
  notice.hidden = false;
  detail.textContent = text;
}

function hide() {
  clearInterval(timer);
  notice.hidden = true;
  bar.removeAttribute("value");
}

/** Counts seconds until the page is left, or `isOver`. */
function wait(isOver = () => false) {
  hide();
  const start = performance.now();
  timer = setInterval(() => {
    const elapsed = performance.now() - start;
    if (isOver()) hide();
    else if (elapsed > DELAY_MS) show(notice.dataset.seconds.replace("{count}", Math.round(elapsed / 1000)));
  }, TICK_MS);
}

/** The server removes the cookie when it answers with a file. */
function waitForAnswer() {
  document.cookie = "working=1; path=/; max-age=600; samesite=lax";
  wait(() => !/(^|; )working=/.test(document.cookie));
}

/** Returns a function that takes each next piece of a ZIP and says how many files have begun. */
function zipCounter() {
  const [SIGNATURE, HEADER_BYTES] = [0x04034b50, 30];
  let [header, toSkip, files] = [[], 0, 0];
  return (bytes) => {
    let at = toSkip;
    while (at < bytes.length) {
      header.push(bytes[at++]);
      if (header.length < HEADER_BYTES) continue;
      const fields = new DataView(Uint8Array.from(header).buffer);
      header = [];
      if (fields.getUint32(0, true) !== SIGNATURE) at = Infinity; // The directory at the end.
      else {
        files += 1;
        at += fields.getUint32(18, true) + fields.getUint16(26, true) + fields.getUint16(28, true);
      }
    }
    toSkip = at - bytes.length;
    return files;
  };
}

async function downloadZip(address) {
  const response = await fetch(address);
  const total = response.headers.get("X-File-Count");
  if (total === null) return location.assign(address); // The page that says why not.
  hide();
  const [pieces, count, reader] = [[], zipCounter(), response.body.getReader()];
  for (let piece; (piece = (await reader.read()).value); ) {
    pieces.push(new Blob([piece]));
    Object.assign(bar, { max: total, value: count(piece) });
    show(notice.dataset.files.replace("{count}", bar.value).replace("{total}", total));
  }
  const name = response.headers.get("Content-Disposition").match(/filename(?:="|\*=utf-8'')([^"]+)/i)[1];
  const href = URL.createObjectURL(new Blob(pieces, { type: "application/zip" }));
  Object.assign(document.createElement("a"), { href, download: decodeURIComponent(name) }).click();
}

for (const link of document.querySelectorAll("a[data-zip]")) {
  link.addEventListener("click", async (event) => {
    event.preventDefault();
    if (link.ariaDisabled) return;
    link.ariaDisabled = "true";
    wait();
    try {
      await downloadZip(link.href);
      hide();
    } catch {
      hide();
      show("");
      words.textContent = notice.dataset.broken;
      bar.value = 0;
    }
    link.ariaDisabled = null;
  });
}

// On the window, so that any script that takes the event over has done so already.
window.addEventListener("submit", (event) => event.defaultPrevented || waitForAnswer());

window.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]:not([target], [download])");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const samePage = link.href.includes("#") && link.pathname + link.search === location.pathname + location.search;
  if (link.origin === location.origin && !samePage) waitForAnswer();
});

window.addEventListener("pagehide", hide);
window.addEventListener("keydown", (event) => event.key === "Escape" && hide());

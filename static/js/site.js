import "./files.js";
import "./scrolling.js";

// Buttons that only a script can serve stay hidden until it runs.

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => window.print());
}

for (const button of document.querySelectorAll("[data-copy-link]")) {
  button.hidden = !navigator.clipboard; // Browsers offer it on HTTPS and localhost only.
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(location.href);
    button.textContent = button.dataset.copyLink;
  });
}

// A second click would replace a page that is shown only once, such as sign-in slips.
for (const form of document.querySelectorAll("form[data-once]")) {
  let sentAt = -Infinity;
  form.addEventListener("submit", (event) => {
    if (event.timeStamp - sentAt < 3000) event.preventDefault();
    else sentAt = event.timeStamp;
  });
}

// Keys go by their place on the keyboard, so they work in a Russian layout too.
document.addEventListener("keydown", (event) => {
  const typing = event.target.matches("textarea, select, input:not([type=radio], [type=checkbox])");
  if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
  document.querySelector(`[data-key="${event.code}"]`)?.click();
});

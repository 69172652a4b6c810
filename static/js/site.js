import "./scrolling.js";

// A browser words its file picker in its own language, so the picker lies unseen over our words.
for (const input of document.querySelectorAll("input.form-control[type=file]")) {
  const face = Object.assign(document.createElement("span"), { className: `${input.className} file-face` });
  const showName = () => (face.dataset.name = input.files[0]?.name ?? "");
  face.dataset.choose = document.body.dataset.chooseFile;
  input.replaceWith(face);
  face.append(input);
  input.addEventListener("change", showName);
  showName();
}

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

// A server may cut off a very large upload without an answer, so such a file is never sent.
document.addEventListener("change", (event) => {
  const field = event.target;
  if (field.type !== "file") return;
  const { mostBytes, tooLarge } = document.body.dataset;
  const place = (field.closest("label") ?? field).parentElement;
  place.querySelector("[data-too-large]")?.remove();
  const refused = [...field.files].some((file) => file.size > Number(mostBytes));
  field.classList.toggle("is-invalid", refused);
  if (!refused) return;
  event.stopPropagation();
  field.value = "";
  const message = Object.assign(document.createElement("span"), {
    className: "invalid-feedback d-block",
    role: "alert",
    textContent: tooLarge,
  });
  message.dataset.tooLarge = "";
  place.append(message);
}, { capture: true });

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

// File pickers.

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

// A server may cut off a very large upload without an answer, so such a file is never sent.
document.addEventListener("change", (event) => {
  const field = event.target;
  if (field.type !== "file") return;
  const { mostBytes, tooLarge } = document.body.dataset;
  const face = field.closest(".file-face, .file-picker") ?? field;
  face.parentElement.querySelector("[data-too-large]")?.remove();
  const refused = [...field.files].some((file) => file.size > Number(mostBytes));
  face.classList.toggle("is-invalid", refused);
  if (!refused) return;
  event.stopPropagation();
  field.value = face.dataset.name = "";
  const message = Object.assign(document.createElement("span"), {
    className: "invalid-feedback d-block",
    role: "alert",
    textContent: tooLarge,
  });
  message.dataset.tooLarge = "";
  face.parentElement.append(message);
}, { capture: true });

// Shows only the fields that the chosen method needs. The server applies the same rule.

const form = document.getElementById("inputs");

form.addEventListener("change", ({ target }) => {
  if (target.type === "file" && target.files.length) return form.requestSubmit(); // For the preview.
  for (const field of form.querySelectorAll("[data-when]")) {
    const conditions = Object.entries(JSON.parse(field.dataset.when));
    field.hidden = !conditions.every(([key, options]) => options.includes(form.elements[key].value));
  }
});

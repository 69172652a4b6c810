// Shows only the fields that the chosen method needs. The server applies the same rule.
// A number that comes into view empty takes its value from an example.
// A chosen file is sent at once, and Enter in a field with a button of its own presses that one.

const form = document.getElementById("inputs");

const ownButton = (field) => field.closest(".input-group")?.querySelector("button");

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches(".input-group input:not([type=file])")) return;
  event.preventDefault();
  form.requestSubmit(ownButton(event.target));
});

form.addEventListener("change", ({ target }) => {
  if (target.type === "file" && target.files.length) return form.requestSubmit(ownButton(target));
  for (const field of form.querySelectorAll("[data-when]")) {
    const conditions = Object.entries(JSON.parse(field.dataset.when));
    const applies = conditions.every(([key, options]) => options.includes(form.elements[key].value));
    if (applies && field.hidden && field.dataset.sample) field.querySelector("input").value ||= field.dataset.sample;
    field.hidden = !applies;
  }
});

// Grading from the keyboard, and reusable comments.

const form = document.getElementById("review");
const criteria = [...form.querySelectorAll(".criterion")];
const comments = document.getElementById("saved-comments");
let answered = 0;
let edited = false;

document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    form.requestSubmit(form.querySelector("[value=graded]"));
  } else if (/^[012]$/.test(event.key) && !event.target.matches("textarea, select, [type=text]")) {
    criteria[answered++ % criteria.length]?.querySelector(`[value="${event.key}"]`).click();
  }
});

comments?.addEventListener("change", () => {
  const field = form.elements.comment;
  field.value = `${field.value.trim()}\n${comments.value}`.trim();
  comments.value = "";
});

form.addEventListener("input", () => (edited = true));
form.addEventListener("submit", () => (edited = false));
window.addEventListener("beforeunload", (event) => edited && event.preventDefault());

for (const element of form.querySelectorAll("#saved-comments, .keys")) element.hidden = false;

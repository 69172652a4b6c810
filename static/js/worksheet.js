// Makes the worksheet smoother. It computes nothing, and the form works without it.

import { Autosave } from "./autosave.js";
import { Backup } from "./backup.js";
import "./cells.js";

const form = document.getElementById("worksheet");
const summary = document.getElementById("summary");
const autosave = new Autosave(form, document.getElementById("save-state"), showAnswer);
const backup = new Backup(form);
let leaving = false;
// A choice decides which cells there are, so after one is edited the page must be fetched again.
// So must it after a check in guided mode, which may open a step.
let layoutIsStale = "guided" in form.dataset || !!form.querySelector(".is-invalid");

function showAnswer({ figures = {}, feedback }, sent) {
  if (!autosave.unsaved) backup.clear();
  for (const holder of form.querySelectorAll("[data-figure]")) {
    const image = holder.querySelector("img");
    const source = figures[holder.dataset.figure];
    if (source && image.getAttribute("src") !== source) image.src = source;
  }
  if (!feedback) return;
  for (const cell of form.querySelectorAll("[data-cell]")) {
    const name = cell.dataset.cell;
    const editedSince = form.elements[name].value.replaceAll("\r", "") !== sent.get(name).replaceAll("\r", "");
    const verdict = editedSince ? undefined : feedback.marks[name];
    setMark(cell, verdict, feedback.labels[verdict]);
  }
  for (const holder of form.querySelectorAll("[data-notes]")) {
    holder.innerHTML = feedback.notes[holder.dataset.notes] ?? "";
  }
  summary.innerHTML = feedback.summary;
  summary.classList.remove("outdated");
}

function setMark(cell, verdict = "", label = "") {
  cell.dataset.verdict = verdict;
  cell.querySelector(".mark > *").textContent = label;
}

function edited(field) {
  if (!field.name) return; // An editor's own controls; it reports the text that they change.
  const cell = form.querySelector(`[data-cell="${CSS.escape(field.name)}"]`);
  if (cell) {
    setMark(cell);
    summary.classList.add("outdated");
  }
  if (field.closest("[data-applies]")) layoutIsStale = true;
  backup.keep(field);
  autosave.edited();
}

/** Entries left unsaved go straight back, unless newer work has been saved since. */
function recover() {
  const { isCurrent, fields } = backup.recovered();
  const notice = document.getElementById("recovered");
  const restore = () => {
    for (const [name, text] of fields) {
      form.elements[name].value = text;
      edited(form.elements[name]);
    }
    const choice = fields.map(([name]) => form.elements[name]).find((one) => one.closest("[data-applies]"));
    if (choice) applyChoice(choice);
  };
  if (!fields.length) return;
  if (isCurrent) return restore();
  notice.hidden = false;
  notice.addEventListener("click", ({ target }) => {
    if (!target.value) return;
    notice.hidden = true;
    if (target.value === "restore") restore();
    else backup.clear();
  });
}

/** Leave the page through a form, but only once the draft is safe. */
async function leaveThrough(target, button) {
  if ((target === form || autosave.unsaved) && !(await autosave.save())) return;
  leaving = true;
  if (button?.value === "check") sessionStorage.scrollAfterCheck = scrollY;
  target.requestSubmit(button);
}

function applyChoice(field) {
  const action = field.closest("[data-applies]").dataset.applies;
  leaveThrough(form, form.querySelector(`button[value="${action}"]`));
}

form.addEventListener("input", (event) => edited(event.target));

form.addEventListener("change", ({ target }) => {
  if (target.matches("[data-applies] :is(input, select)[name]")) applyChoice(target);
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input[name]")) return;
  event.preventDefault();
  if (event.target.closest("[data-applies]")) return applyChoice(event.target);
  const fields = [...form.querySelectorAll("[data-cell] [name], textarea")];
  fields[fields.indexOf(event.target) + 1]?.focus();
});

document.addEventListener("submit", (event) => {
  if (leaving) return;
  event.preventDefault();
  const { target, submitter } = event;
  if (target === form && submitter?.value === "check" && !layoutIsStale) {
    if (autosave.unsaved) autosave.save(); // This one brings the redrawn figures.
    autosave.save("check");
  } else {
    // A form cannot be submitted again from inside its own submit event.
    setTimeout(() => leaveThrough(target, submitter));
  }
});

document.addEventListener("visibilitychange", () => {
  if (autosave.unsaved && !leaving) autosave.save();
});

window.addEventListener("beforeunload", (event) => {
  if (autosave.unsaved && !leaving) event.preventDefault();
});

if (sessionStorage.scrollAfterCheck) {
  scrollTo(0, Number(sessionStorage.scrollAfterCheck));
  delete sessionStorage.scrollAfterCheck;
}

for (const element of form.querySelectorAll("[data-without-script]")) element.hidden = true;
recover();

// The server keeps nothing of a practice page, so a change of language sends the entries again.

import "./cells.js";

const form = document.getElementById("practice");

document.getElementById("language").addEventListener("submit", async (event) => {
  if (![...form.querySelectorAll("[data-cell] [name], textarea")].some((field) => field.value)) return;
  event.preventDefault();
  const body = new FormData(event.target, event.submitter);
  await fetch(event.target.action, { method: "POST", body, redirect: "manual" });
  form.requestSubmit(form.querySelector(`button[value=${document.getElementById("solution") ? "solution" : "check"}]`));
});

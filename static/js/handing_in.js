// Sends the report without leaving the page, so that a failure is told here and the chosen file stays.

const form = document.getElementById("hand-in");
const failure = document.getElementById("not-handed-in");
let sending = false;

form.addEventListener("submit", async (event) => {
  if (event.submitter?.name) return; // Attaching or removing a file.
  event.preventDefault();
  if (sending) return;
  sending = failure.hidden = true;
  const request = { method: "POST", body: new FormData(form), redirect: "manual" };
  const response = await fetch(form.action, request).catch(() => null);
  sending = false;
  if (!response || response.status >= 500) {
    failure.hidden = false;
    failure.scrollIntoView({ block: "nearest" });
  } else if (response.type === "opaqueredirect") {
    location.assign(location.pathname); // It leads to the receipt, or says why there is none.
  } else {
    form.submit(); // The server refused something, and its own page says what.
  }
});

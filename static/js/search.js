// Shows the server's answer to a search while it is being typed.

const form = document.querySelector("[data-search]");
let timer, request;

async function search() {
  const query = `?${new URLSearchParams(new FormData(form))}`;
  request?.abort();
  request = new AbortController();
  try {
    const response = await fetch(query, { signal: request.signal });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    document.getElementById(form.dataset.search).replaceChildren(...page.getElementById(form.dataset.search).children);
    history.replaceState(null, "", query);
  } catch {
    // A newer search has replaced this one, or there is no connection; the button still works.
  }
}

form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(search, 200);
});

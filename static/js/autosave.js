// Keeps the server's draft in step with a form. Requests go one at a time, in order.

const PAUSE_MS = 600;
const RETRY_MS = 5000;

export class Autosave {
  #edits = 0;
  #savedEdits = 0;
  #queue = Promise.resolve();
  #timer;

  /** `onSaved` gets each answer of the server; `status` is the element that shows the state. */
  constructor(form, status, onSaved) {
    Object.assign(this, { form, status, onSaved });
  }

  get unsaved() {
    return this.#edits !== this.#savedEdits;
  }

  edited() {
    this.#edits += 1;
    this.#show(this.form.dataset.saving);
    this.#later(PAUSE_MS);
  }

  /** Resolves to the server's answer, or to null if the draft was not saved. */
  save(action = "save") {
    clearTimeout(this.#timer);
    this.#queue = this.#queue.then(() => this.#send(action));
    return this.#queue;
  }

  #later(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), delay);
  }

  async #send(action) {
    const { dataset, elements } = this.form;
    // Signing in again in another tab replaces the token.
    const token = document.cookie.match(/(?:^|; )csrftoken=(\w+)/);
    if (token) elements.csrfmiddlewaretoken.value = token[1];
    const edits = this.#edits;
    const body = new URLSearchParams(new FormData(this.form));
    body.set("action", action);
    let answer;
    try {
      const response = await fetch(dataset.saveUrl, { method: "POST", body, redirect: "manual" });
      if (response.type === "opaqueredirect" || [403, 404].includes(response.status)) {
        return this.#retry(dataset.signedOut);
      }
      answer = await response.json();
      if (response.status === 503) return this.#retry(answer.refusal);
    } catch {
      return this.#retry(dataset.offline);
    }
    if (answer.revision === undefined) {
      this.#show(answer.refusal, true);
      return null;
    }
    elements.revision.value = answer.revision;
    this.#savedEdits = edits;
    this.#show(answer.refusal ?? (this.unsaved ? dataset.saving : dataset.saved), !!answer.refusal);
    this.onSaved(answer, body);
    return answer;
  }

  #retry(message) {
    this.#show(message, true);
    this.#later(RETRY_MS);
    return null;
  }

  #show(message, trouble = false) {
    this.status.textContent = message;
    this.status.classList.toggle("trouble", trouble);
  }
}

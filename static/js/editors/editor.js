// What the editors share.

const TYPING_PAUSE_MS = 300;

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export class Editor {
  constructor(root) {
    this.root = root;
    this.text = root.querySelector("textarea");
    root.addEventListener("click", ({ target }) => {
      if (target.dataset.do) this[target.dataset.do]();
    });
  }

  /** Changes the text as if it had been typed, so that the page around notices. */
  write(value) {
    this.text.value = value;
    this.text.dispatchEvent(new Event("input", { bubbles: true }));
  }

  removeButton(onclick) {
    const label = this.root.dataset.remove;
    return element("button", { type: "button", className: "as-link", title: label, ariaLabel: label, onclick }, "✕");
  }
}

/** An editor of a notation that only the server parses. A subclass has `show(answer)`. */
export class NotationEditor extends Editor {
  #latest = 0;
  #timer;

  constructor(root, url) {
    super(root);
    this.url = url;
    this.palette = JSON.parse(root.dataset.palette);
    this.message = root.querySelector(".editor-message");
    this.text.addEventListener("input", (event) => {
      if (!event.isTrusted) return;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.typed(), TYPING_PAUSE_MS);
    });
  }

  start() {
    for (const part of this.root.querySelectorAll(".editor-tools, [data-with-script]")) part.hidden = false;
    this.refresh();
  }

  typed() {
    this.refresh();
  }

  async refresh() {
    const request = ++this.#latest;
    const text = this.text.value;
    const body = new URLSearchParams({ text, names: Object.keys(this.palette ?? {}).join(" ") });
    let answer = { empty: true };
    try {
      if (text.trim()) answer = await (await fetch(this.url, { method: "POST", body })).json();
    } catch {
      answer = { error: this.root.dataset.offline };
    }
    if (request !== this.#latest || text !== this.text.value) return;
    const alreadyShown = this.root.querySelector(".invalid-feedback")?.textContent.trim();
    this.message.textContent = answer.error === alreadyShown ? "" : (answer.error ?? "");
    this.show(answer);
  }
}

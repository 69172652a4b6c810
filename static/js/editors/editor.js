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

/**
 * An editor of a notation that only the server parses. A subclass has `show(answer)`, and `suspend()`,
 * which keeps its tools from writing over a text that has not been parsed yet.
 */
export class NotationEditor extends Editor {
  #latest = 0;
  #timer;

  constructor(root, url) {
    super(root);
    this.url = url;
    this.palette = JSON.parse(root.dataset.palette ?? null);
    this.message = root.querySelector(".editor-message");
    this.text.addEventListener("input", (event) => {
      if (!event.isTrusted) return;
      this.suspend();
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.typed(), TYPING_PAUSE_MS);
    });
  }

  start() {
    for (const part of this.root.querySelectorAll(".editor-tools, [data-with-script]")) part.hidden = false;
    this.suspend();
    this.refresh();
  }

  typed() {
    this.refresh();
  }

  /** What the server is told besides the text. */
  names() {
    return Object.keys(this.palette ?? {});
  }

  async refresh() {
    const request = ++this.#latest;
    const text = this.text.value;
    const body = new URLSearchParams({ text, names: this.names().join(" ") });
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

/**
 * A notation that is drawn. `keys` maps a key pressed on the drawing to the name of a method.
 * A subclass has `offerTools()`, which enables those that suit the tree and the selection.
 */
export class DrawingEditor extends NotationEditor {
  /** null while the text is empty, and undefined while it cannot be drawn. */
  tree;
  #beingTyped;

  constructor(root, url, keys) {
    super(root, url);
    this.canvas = root.querySelector(".canvas");
    this.history = [this.text.value];
    this.position = 0;

    this.canvas.addEventListener("keydown", (event) => {
      const undoing = { KeyZ: event.shiftKey ? "redo" : "undo", KeyY: "redo" };
      const action = (event.ctrlKey || event.metaKey ? undoing : keys)[event.code];
      if (!action || event.altKey) return;
      event.preventDefault();
      this[action]();
    });
    root.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !event.target.matches(".editor-tools input")) return;
      event.preventDefault(); // Enter ends an edit, and does not send the form.
      this.canvas.focus({ preventScroll: true });
    });
    root.addEventListener("input", ({ target }) => (this.#beingTyped = target));
    for (const end of ["change", "focusout"]) root.addEventListener(end, () => (this.#beingTyped = null), { capture: true });
  }

  /** The answer to an earlier edit must not wipe what is being typed. */
  display(field, value) {
    if (field !== this.#beingTyped) field.value = value;
  }

  suspend() {
    this.tree = undefined;
    this.offerTools();
  }

  undo() { this.travel(-1); }
  redo() { this.travel(1); }

  typed() {
    if (this.text.value !== this.history[this.position]) {
      this.history.splice(++this.position, Infinity, this.text.value);
    }
    this.refresh();
  }

  travel(by) {
    if (this.history[this.position + by] === undefined) return;
    this.position += by;
    this.suspend();
    this.write(this.history[this.position]);
    this.refresh();
  }

  enable(action, enabled) {
    this.root.querySelector(`[data-do=${action}]`).disabled = !enabled;
  }

  show({ empty, error, tree, svg = "" }) {
    this.tree = empty ? null : (tree ?? undefined);
    this.canvas.classList.toggle("outdated", !!error);
    if (!error) this.canvas.innerHTML = svg;
    this.enable("undo", this.position > 0);
    this.enable("redo", this.position < this.history.length - 1);
  }
}

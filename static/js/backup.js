// Keeps entries that the server has not confirmed in the browser, so they outlive the tab.

export class Backup {
  #fields = {};

  constructor(form) {
    this.form = form;
    this.key = `unsaved ${form.dataset.saveUrl}`;
  }

  /** What an earlier page left unsaved, where it differs from this one. */
  recovered() {
    const { revision, fields = {} } = JSON.parse(this.#storage((s) => s.getItem(this.key)) ?? "{}");
    const { elements } = this.form;
    return {
      isCurrent: revision === elements.revision.value,
      fields: Object.entries(fields).filter(([name, text]) => (elements[name]?.value ?? text) !== text),
    };
  }

  keep(field) {
    this.#fields[field.name] = field.value;
    const kept = { revision: this.form.elements.revision.value, fields: this.#fields };
    this.#storage((storage) => storage.setItem(this.key, JSON.stringify(kept)));
  }

  clear() {
    this.#fields = {};
    this.#storage((storage) => storage.removeItem(this.key));
  }

  #storage(use) {
    try {
      return use(localStorage);
    } catch {
      return null; // Storage is full or switched off; autosave works without it.
    }
  }
}

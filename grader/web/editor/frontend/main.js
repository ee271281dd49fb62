// The editor with its toolbar. Streamlit calls the default export at first, and whenever the data change.
import { isolateHistory } from "@codemirror/commands";
import { createView } from "./codemirror.js";
import css from "./editor.css";
import { Outbox } from "./outbox.js";

const DRAFT_DELAY_MS = 800;
const POST_PATIENCE_MS = 20_000;
const LEAVING_MS = 4000;
const SHORTCUT = /Mac|iPhone|iPad/.test(navigator.platform) ? "⌘↵" : "Ctrl+↵";
const MARKUP = `
  <style>${css}</style>
  <div class="code"></div>
  <div class="toolbar">
    <span class="actions"></span>
    <span class="status" role="status"></span>
    <span class="tools">
      <button class="restore" title="Swap the editor's text with what it last replaced">Bring my code back</button>
      <button class="reset" title="Start again from the stub. You can bring your code back.">Reset</button>
      <button class="download">Download</button>
    </span>
  </div>`;

// A browser may forbid local storage, or have it full. The editor works without it.
function recall(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function remember(key, text) {
  try {
    text === null ? localStorage.removeItem(key) : localStorage.setItem(key, text);
  } catch {}
}

// The page does not hear of a posted draft, so an editor that is mounted again may be given the older text.
const posted = new Map();

function savedText({ storageKey, saved }) {
  return posted.get(storageKey)?.over === saved ? posted.get(storageKey).text : saved;
}

class Editor {
  constructor({ parentElement, data }) {
    this.data = data;
    this.unsavedKey = `${data.storageKey}/unsaved`;
    this.replacedKey = `${data.storageKey}/replaced`;
    this.replaced = recall(this.replacedKey);
    this.outbox = new Outbox((message) => this.setStateValue("message", message));

    this.element = parentElement.appendChild(document.createElement("div"));
    this.element.innerHTML = MARKUP;
    // Streamlit takes single letters as shortcuts, and cannot see that they were typed in a shadow root.
    for (const type of ["keydown", "keyup"]) this.element.addEventListener(type, (event) => event.stopPropagation());
    this.view = createView({
      parent: this.part("code"),
      root: parentElement,
      text: savedText(data),
      onChange: () => this.changed(),
      onShortcut: (event) => {
        if (!event.repeat) this.press(this.data.buttons.find((button) => button.shortcut)?.label);
        return true;
      },
    });
    // A draft that goes through the page reruns it, and so would cancel a move to another one.
    this.listeners = new AbortController();
    const options = { capture: true, signal: this.listeners.signal };
    for (const type of ["click", "popstate"]) {
      addEventListener(type, (event) => event.composedPath().includes(this.element) || this.scheduleDraft(LEAVING_MS), options);
    }
    this.onClick(this.part("reset"), () => this.replace(this.data.stub));
    this.onClick(this.part("restore"), () => this.replace(this.replaced));
    this.onClick(this.part("download"), () => this.download());

    const unsaved = recall(this.unsavedKey);
    if (unsaved !== null) this.setText(unsaved);
  }

  get text() {
    return this.view.state.doc.toString();
  }

  part(name) {
    return this.element.querySelector(`.${name}`);
  }

  onClick(button, act) {
    button.onclick = (event) => event.detail > 1 || act(); // a double click is one click
  }

  update({ data, setStateValue }) {
    const previous = this.data;
    this.data = data;
    this.setStateValue = setStateValue;
    if (!this.part("actions").firstChild || JSON.stringify(data.buttons) !== JSON.stringify(previous.buttons)) {
      this.part("actions").replaceChildren(...data.buttons.map((button) => this.createButton(button)));
    }
    const acknowledged = this.outbox.receive(data);
    if (acknowledged?.button) this.part("toolbar").scrollIntoView({ block: "nearest", behavior: "smooth" });
    if (acknowledged || data.saved !== previous.saved) posted.delete(data.storageKey);
    if (acknowledged && this.text === data.saved) this.markSaved();
    if (data.replacement && data.replacement.token !== previous.replacement?.token) {
      this.replace(data.replacement.text);
      this.element.scrollIntoView({ block: "nearest", behavior: "smooth" });
      this.sendDraft();
    }
    if (acknowledged && this.text !== acknowledged.text) this.scheduleDraft();
    this.render();
  }

  createButton({ label, primary, shortcut }) {
    const button = Object.assign(document.createElement("button"), { textContent: label, ariaLabel: label });
    button.classList.toggle("primary", primary);
    if (shortcut) button.append(Object.assign(document.createElement("kbd"), { textContent: SHORTCUT }));
    this.onClick(button, () => this.press(label));
    return button;
  }

  get busy() {
    return Boolean(this.outbox.pending?.button);
  }

  press(label) {
    if (!label || this.busy) return;
    this.outbox.send(this.text, label);
    this.render();
  }

  changed() {
    this.unsaved = true;
    remember(this.unsavedKey, this.text);
    this.scheduleDraft();
    this.render();
  }

  scheduleDraft(delay = DRAFT_DELAY_MS) {
    clearTimeout(this.draftTimer);
    this.draftTimer = setTimeout(() => this.sendDraft(), delay);
  }

  async sendDraft() {
    if (!this.unsaved || this.outbox.pending || this.posting) return;
    if (!this.data.draftUrl) return this.outbox.send(this.text);
    const text = this.text;
    this.posting = true;
    const options = { method: "POST", body: text, signal: AbortSignal.timeout(POST_PATIENCE_MS) };
    const response = await fetch(this.data.draftUrl, options).catch(() => null);
    this.posting = false;
    if (this.destroyed) return;
    if (!response?.ok) return this.outbox.pending || this.outbox.send(this.text); // the page says what is wrong
    posted.set(this.data.storageKey, { over: this.data.saved, text });
    // Also if a click has saved the newer text meanwhile, since this post may have landed after it.
    if (this.text !== text) return this.changed();
    this.markSaved();
    this.render();
  }

  markSaved() {
    this.unsaved = false;
    remember(this.unsavedKey, null);
  }

  setText(text) {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  // The learner's own work is put by, where it outlasts a reload.
  replace(text) {
    if (text === this.text) return;
    if (this.text !== this.data.stub) this.replaced = this.text;
    else if (text === this.replaced) this.replaced = null;
    remember(this.replacedKey, this.replaced);
    this.setText(text);
  }

  download() {
    const href = URL.createObjectURL(new Blob([this.text], { type: "text/x-python" }));
    Object.assign(document.createElement("a"), { href, download: this.data.fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  render() {
    const saved = this.text === this.data.stub ? "" : "Saved";
    this.part("status").textContent = this.busy ? "Running…" : this.unsaved ? "Not saved yet" : saved;
    this.part("restore").hidden = this.replaced === null;
    for (const button of this.part("actions").children) button.ariaDisabled = this.busy;
  }

  destroy() {
    this.destroyed = true;
    clearTimeout(this.draftTimer); // unsaved text waits in local storage for the next visit
    this.listeners.abort();
    this.outbox.close();
    this.view.destroy();
    this.element.remove();
  }
}

const editors = new WeakMap();

export default function (component) {
  const root = component.parentElement;
  const unmount = () => {
    editors.get(root)?.destroy();
    editors.delete(root);
  };
  if (editors.get(root)?.data.storageKey !== component.data.storageKey) {
    unmount();
    editors.set(root, new Editor(component));
  }
  editors.get(root).update(component);
  // Streamlit also runs the clean-up of a call that was overtaken, while the editor is still on the page.
  return () => setTimeout(() => root.isConnected || unmount());
}

// Holds one message until the page acknowledges it. Streamlit merges and drops reruns, so it is repeated.
const REPEAT_MS = 4000;

export class Outbox {
  pending = null;
  #channel;
  #timer;
  #attempt = 0;

  constructor(transmit) {
    this.transmit = transmit;
  }

  send(text, button = null) {
    const token = crypto.getRandomValues(new Uint32Array(4)).join("-");
    this.pending = { token, text, button };
    this.#repeat();
  }

  // Takes the page's data, and returns the message that it acknowledges, if any.
  receive({ channel, acknowledged }) {
    const reconnected = channel !== this.#channel;
    const message = this.pending;
    this.#channel = channel;
    if (message?.token === acknowledged) {
      this.close();
      return message;
    }
    if (message && reconnected) this.#repeat();
    return null;
  }

  close() {
    clearTimeout(this.#timer);
    this.pending = null;
  }

  #repeat() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#repeat(), REPEAT_MS);
    this.transmit({ ...this.pending, channel: this.#channel, attempt: this.#attempt++ });
  }
}

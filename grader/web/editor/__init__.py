"""The code editor: CodeMirror with its own buttons, so that each click carries the text as it stands.

The browser owns the text. It sends one message at a time, a draft or a click, and repeats it until the
page acknowledges its token. It also keeps unsaved text in local storage, so a reload loses nothing.

Keep it out of `st.fragment`: Streamlit draws a broken page if a fragment reruns while a link is followed.
"""

import hashlib
import secrets
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from grader.errors import UserError
from grader.web.plain import show_callout

__all__ = ["Button", "Click", "code_editor", "replace_text"]

# Code given to Streamlit is sent again with each change of the data; a file is fetched once.
_LOADER = """
export default async (component) =>
  (await import(`${location.origin}/pivotlab-assets/editor.js`)).default(component);
"""


@dataclass(frozen=True)
class Click:
    text: str
    token: str  # the same for a double click, a rerun or a message sent again; new for each real click


@dataclass(frozen=True)
class Button:
    """`run` is called once for each click. It must not use `st`, where a rerun could interrupt it."""

    label: str
    run: Callable[[Click], object]
    primary: bool = False
    shortcut: bool = False  # whether Ctrl/Cmd+Enter presses it


@dataclass
class _Channel:
    """One editor's side of the exchange, for as long as the browser tab's session lasts."""

    id: str = field(default_factory=lambda: secrets.token_hex(8))
    lock: threading.Lock = field(default_factory=threading.Lock)  # a rerun may overtake a slow click
    handled: set[str] = field(default_factory=set)
    acknowledged: str | None = None
    replacement: dict[str, str] | None = None


def code_editor(
    key: str,
    *,
    text: str,
    stub: str,
    file_name: str,
    buttons: Sequence[Button],
    on_draft: Callable[[str], None],
    draft_url: str | None = None,
) -> None:
    """Handles the browser's message, if there is a new one, and shows the editor.

    `text` is the saved draft, or the stub. `key` names the text in the browser's storage too, so where
    people sign in it must say who they are. `on_draft` also precedes each click, and may raise a UserError.
    Drafts are posted to `draft_url` if there is one, and come to `on_draft` only when that fails.
    """
    channel = _channel(key)
    widget = "editor-" + hashlib.sha256(key.encode()).hexdigest()[:16]
    message = st.session_state.get(widget, {}).get("message")
    refusal = None
    with channel.lock:
        if _is_new(message, channel):
            try:
                on_draft(message["text"])
                text = message["text"]
            except UserError as error:
                refusal = str(error)
            channel.handled.add(message["token"])
            channel.acknowledged = message["token"]
            for button in buttons:
                if button.label == message.get("button"):
                    button.run(Click(message["text"], message["token"]))
    data = {
        "channel": channel.id,
        "acknowledged": channel.acknowledged,
        "replacement": channel.replacement,
        "storageKey": f"pivotlab/{key}",
        "saved": text,
        "stub": stub,
        "draftUrl": draft_url,
        "fileName": file_name,
        "buttons": [{"label": b.label, "primary": b.primary, "shortcut": b.shortcut} for b in buttons],
    }
    component = st.components.v2.component("pivotlab_editor", js=_LOADER)
    component(key=widget, data=data, on_message_change=lambda: None)
    if refusal:
        show_callout("bad", "Your draft is kept only in this browser", refusal)


def replace_text(key: str, text: str) -> None:
    """Puts other text into an editor that is on the page. Its user is offered the old text back."""
    _channel(key).replacement = {"token": secrets.token_hex(8), "text": text}


def _channel(key: str) -> _Channel:
    return st.session_state.setdefault(f"editor-channel/{key}", _Channel())


def _is_new(message: Any, channel: _Channel) -> bool:
    # After a restart the browser replays its last message. That one names an old channel.
    match message:
        case {"channel": channel.id, "token": str(token), "text": str()}:
            return token not in channel.handled
    return False

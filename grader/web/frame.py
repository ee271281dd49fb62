"""What surrounds every page: the icon, the width and the style sheet."""

from pathlib import Path

import streamlit as st

_ICON = Path(__file__).with_name("assets") / "icon.svg"
_STYLE = Path(__file__).with_name("style.css")


def show_frame() -> None:
    # Streamlit would fetch a Material icon for the browser's tab from Google.
    st.set_page_config(page_icon=_ICON, layout="wide")
    st.logo(_ICON)
    st.html(_STYLE)

"""Practice mode, for `streamlit run streamlit_app.py`. `pivotlab serve` starts the same app."""

import streamlit as st

from grader.web.launch import PRACTICE_SCRIPT, practice_options, require_loopback

require_loopback()
app = st.App(PRACTICE_SCRIPT, **practice_options())

"""The Streamlit app: `launch` starts it, `practice` and `course` hold its pages, and the rest are parts."""

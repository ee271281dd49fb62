"""The Streamlit app: `launch` starts it, `practice` holds its pages, and the rest are their parts."""

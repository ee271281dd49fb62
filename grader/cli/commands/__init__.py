"""Each module here holds a `typer.Typer` named `commands`.

All of them are imported at every start, so they import anything heavy inside the command that needs it.
"""

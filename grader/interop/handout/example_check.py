"""Tries a function on the example in its statement."""

# This file is handed to students, also as one cell of a notebook. So it defines a single name.


def check_example(name: str, function: object, example: str, unchanged: bool = True) -> None:
    """Raises an AssertionError that says what went wrong. `unchanged` forbids changes to the arguments."""
    import ast
    import contextlib
    import sys
    import textwrap
    import traceback

    import numpy as np

    class ExampleFailed(AssertionError):
        def _render_traceback_(self) -> list[str]:  # Jupyter shows this in place of a traceback
            return [str(self)]

    def shown(value: object) -> str:
        return "\n" + textwrap.indent(repr(value)[:2000], "    ")

    def watched(*arguments: object, **named: object) -> object:
        if not callable(function):
            raise ExampleFailed(f"There is no function named {name}. Keep the name that the stub gave it.")
        arrays = [(place, A, A.copy()) for place, A in enumerate(arguments, 1) if isinstance(A, np.ndarray)]
        try:
            returned[:] = [function(*arguments, **named)]
        except (Exception, SystemExit) as error:
            raised.append(error)
            raise  # the example may expect it
        for place, after, before in arrays:
            if unchanged and (after.shape != before.shape or after.tobytes() != before.tobytes()):
                raise ExampleFailed(
                    f"{name} changed its argument number {place} from{shown(before)}\nto{shown(after)}\n"
                    "Work on a copy. np.array(A, dtype=float) makes one; B = A and slices do not."
                )
        return returned[0]

    def explained(error: BaseException, line: str | None) -> str:
        if isinstance(error, NotImplementedError):
            return f"{name} is not written yet: it raises NotImplementedError."
        if error in raised:
            frames = traceback.format_list(traceback.extract_tb(error.__traceback__)[3:][-6:])
            cause = f"{type(error).__name__}: {error}"
            return f"{name} stopped with an error on the example.\n{''.join(frames)}{cause}"
        message = f"This line of the example fails:\n    {line}"
        if returned and returned[0] is None:
            return f"{message}\n{name} returned None. Does it end with `return`? Printing is not enough."
        message += "".join(f"\n{name} returned{shown(value)}" for value in returned)
        if isinstance(error, AssertionError):
            return message
        return f"{message}\nCheck the shape and the number of your results. ({error})"

    returned: list[object] = []  # by the latest call
    raised: list[BaseException] = []
    variables = {"np": np, name: watched}
    example = textwrap.dedent(example)
    with contextlib.redirect_stderr(sys.stdout):  # a warning is worth reading, but it is no failure
        for statement in ast.parse(example).body:
            try:
                exec(ast.unparse(statement), variables)
            except ExampleFailed:
                raise
            except (Exception, SystemExit) as error:
                raise ExampleFailed(explained(error, ast.get_source_segment(example, statement))) from None
    print(f"{name} passes the example. More cases will be graded.")

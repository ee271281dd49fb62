"""Lets an import of something that is not there succeed, so that it matters only when it is used."""

import builtins
import sys
from collections.abc import Callable, Collection
from typing import Any, NoReturn

_real_import = builtins.__import__


class Absent:
    """Stands for a module that is not there, or for anything in it. Using it raises the import's error."""

    __all__ = ()

    def __init__(self, module: str) -> None:
        self.__module = module

    def __getattr__(self, name: str) -> "Absent":
        if name.startswith("__") and name != "__version__":
            raise AttributeError(name)
        return self

    def __repr__(self) -> str:
        return f"<{self.__module}, which is not installed here>"

    def _fail(self, *_: object, **__: object) -> NoReturn:
        raise ModuleNotFoundError(f"No module named {self.__module!r}", name=self.__module)

    __call__ = __getitem__ = __setitem__ = __iter__ = __float__ = __index__ = __array__ = __neg__ = _fail
    __add__ = __sub__ = __mul__ = __truediv__ = __pow__ = __matmul__ = __lt__ = __gt__ = _fail
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rpow__ = __rmatmul__ = __le__ = __ge__ = _fail
    __mro_entries__ = _fail


def lenient_import(optional: Collection[tuple[str, int]]) -> Callable[..., Any]:
    """An `__import__` for student code. At the `optional` lines it fails as usual: a fallback follows."""

    def import_or_pretend(
        name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        package = name.split(".")[0]
        try:
            if level or not (package == "numpy" or package in sys.stdlib_module_names):
                raise ModuleNotFoundError(f"No module named {name!r}", name=package or "a sibling file")
            return _real_import(name, globals, locals, fromlist)
        except (ImportError, OSError):
            caller = sys._getframe(1)
            if (caller.f_code.co_filename, caller.f_lineno) in optional:
                raise
            if package == "numpy" and not fromlist:
                return sys.modules["numpy"]  # the statement binds the name `numpy`, which has to keep working
            return Absent(name or "a sibling file")

    return import_or_pretend

"""Holds a Java model, so that it can be pickled and copied."""

from typing import Any

import jpype

from ._java import call, java


class Fitted:
    """A Java model, with what Python needs to know of its columns. Make one inside a call."""

    def __init__(self, model: Any) -> None:
        self._model = model
        roles = model.state().roles()
        self.target = str(model.target())
        self.weight = optional_text(roles.weight())
        self.key = optional_text(roles.id())
        self.group = None if roles.time().isPresent() else optional_text(roles.grouping().column())
        self.columns = [str(name) for name in roles.columns()]
        self.inputs = [str(field.name()) for field in model.schema().fields()]

    def on(self, threads: int) -> Any:
        """Returns the model, working on so many threads."""
        self._model = model = java("cli.python.Models").onThreads(self._model, threads)
        return model

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (call(self._to_bytes),)

    def __deepcopy__(self, memo: dict[int, Any]) -> "Fitted":
        # The Java model is immutable.
        return self

    def _to_bytes(self) -> bytes:
        out = jpype.JClass("java.io.ByteArrayOutputStream")()
        java("io.ModelFiles").write(self._model, out)
        return bytes(memoryview(out.toByteArray()))


def optional_text(optional: Any) -> str | None:
    return str(optional.get()) if optional.isPresent() else None


# Pickles name this function, so it must keep its name and its module.
def _restore(saved: bytes) -> Fitted:
    def read() -> Fitted:
        stream = jpype.JClass("java.io.ByteArrayInputStream")(saved)
        return Fitted(java("io.ModelFiles").read(stream))

    return call(read)

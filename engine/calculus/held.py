"""The operators that may stay in a value, and are worked out again when their arguments change."""

from importlib import import_module

from engine.forms.quotient import Scalar
from engine.rules.simplifier import Handler, Simplifier


def _on_first_use(module: str, name: str) -> Handler:
    def handler(simplifier: Simplifier, args: tuple[Scalar, ...]) -> Scalar | None:
        loaded: Handler = getattr(import_module(f"engine.calculus.{module}"), name)
        return loaded(simplifier, args)

    return handler


HANDLERS = {"INT": _on_first_use("integrals", "integral")}

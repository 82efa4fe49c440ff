"""Makes an unfinished subclass fail where it is defined, and not in the middle of a user's run."""

from __future__ import annotations


def require_complete(cls: type, *attributes: str) -> None:
    """Raise a TypeError that names the abstract methods, and the ``attributes``, that it lacks."""
    missing = [
        name
        for name in dir(cls)
        if getattr(getattr(cls, name, None), "__isabstractmethod__", False)
    ] + [name for name in attributes if not hasattr(cls, name)]
    if missing:
        raise TypeError(f"{cls.__name__} must define: {', '.join(missing)}")

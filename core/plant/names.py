"""Short names that stay the same from run to run, since they follow from where a thing is."""

from __future__ import annotations

import hashlib
import itertools
import string
from collections.abc import Iterable

from ..base.arrays import Array

# Crockford's 32, which are hard to misread.
_LETTERS = (string.digits + string.ascii_uppercase).encode().translate(None, b"ILOU")


def take_ports(taken: set[int], first: int, count: int) -> list[int]:
    """Gives a link's fibers the free ports from its first one on."""
    ports = list(itertools.islice((p for p in itertools.count(first) if p not in taken), count))
    taken.update(ports)
    return ports


class Namer:
    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)

    def unique(self, name: str) -> str:
        """Returns `name` if it is free, or else name.2, name.3 and so on."""
        found, number = name, 1
        while found in self._taken:
            number += 1
            found = f"{name}.{number}"
        self._taken.add(found)
        return found

    def at(self, prefix: str, lonlat: Array) -> str:
        key = " ".join(f"{degrees:.6f}" for degrees in lonlat.ravel().tolist())
        digest = hashlib.blake2b(key.encode(), digest_size=5).digest()
        return self.unique(prefix + digest.translate(8 * _LETTERS).decode())

"""The one short hash by which anything is told to be unchanged."""

from hashlib import sha256


def digest(data: object) -> str:
    return sha256(data if isinstance(data, bytes) else repr(data).encode(errors="replace")).hexdigest()[:24]

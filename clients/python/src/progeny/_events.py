"""Server-sent events."""

from __future__ import annotations

from collections.abc import Iterable, Iterator


def _lines(chunks: Iterable[bytes]) -> Iterator[bytes]:
    # A result is one line of up to hundreds of megabytes, so its pieces are joined only once.
    pieces: list[bytes] = []
    for chunk in chunks:
        *ends, rest = chunk.split(b"\n")
        for end in ends:
            yield b"".join([*pieces, end]).removesuffix(b"\r")
            pieces = []
        pieces.append(rest)


def read_events(chunks: Iterable[bytes]) -> Iterator[tuple[str, bytes]]:
    """Yield the name and data of each complete event."""
    name = "message"
    data: list[bytes] = []
    for line in _lines(chunks):
        if line.startswith(b"event:"):
            name = line[len(b"event:"):].strip().decode(errors="replace")
        elif line.startswith(b"data:"):
            data.append(line[len(b"data:"):])
        elif not line:
            if data:
                yield name, b"\n".join(data)
            name, data = "message", []

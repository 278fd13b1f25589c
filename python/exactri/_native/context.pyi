from collections.abc import Callable

VERSION: str

class Context:
    def __init__(
        self,
        threads: int,
        memory: int = 0,
        ties: int = 0,
        algorithm: int = 0,
        progress: Callable[[str, int, int | None], object] | None = None,
        stats: dict[str, float] | None = None,
    ) -> None: ...
    def threads(self) -> int: ...
    def set_checkpoint(self, path: bytes, seconds: float) -> None: ...

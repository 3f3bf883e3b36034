"""The data that the pages work on, wherever it came from."""

from dataclasses import dataclass

from pcc.data.dataset import Dataset
from pcc.solver.arrays import Floats
from pcc.ui.sources.file import PASTED, File, safe_name


@dataclass(frozen=True, eq=False)
class Source:
    dataset: Dataset
    identity: str  # changes whenever the data does
    description: str  # plain text
    code: str  # Python that sets x and f
    settings: tuple[str, ...] = ()  # those that a link needs to make this data again
    truth: Floats | None = None
    columns: str = ""  # names a file's x and f, however their cells are read
    file: File | None = None
    series: str = ""  # its name, if the file has several

    @property
    def stem(self) -> str:
        """The start of a download's name."""
        if self.file is None or self.file.name == PASTED:
            return ""
        return (
            f"{self.file.stem}-{safe_name(self.series)}-" if self.series else f"{self.file.stem}-"
        )

"""The settings of the homework that the Learn page hands out. No link holds them."""

from dataclasses import dataclass, field

from pcc.lesson.homework import MOST_SEED, MOST_SHEETS, fresh_seed
from pcc.settings.kinds import Number, Settings, setting


@dataclass
class Homework(Settings):
    sheets: int = setting(30, Number(int, 1, MOST_SHEETS))
    sheet_seed: int = field(
        default_factory=fresh_seed, metadata={"kind": Number(int, 0, MOST_SEED)}
    )

"""Drawing your own points on the Fit and Steps pages. They live in the link's `points`."""

from functools import partial

from pcc.pictures.editor import drawing_picture
from pcc.settings.link import take
from pcc.ui.component import mount
from pcc.ui.state.visit import visit
from pcc.web.assets import to_json

HOW = (
    "Drag a point to move it, and double-click to add one. By keyboard: Tab to a point, "
    "move it with the arrows, and remove it with Delete."
)


def is_blank() -> bool:
    data = visit().data
    return data.is_drawing and not data.listed.points


def link() -> dict[str, str]:
    data = visit().data
    return data.listed.as_link("draw") if data.is_drawing else {}


def editor() -> None:
    data, omissions = visit().data, visit().omissions
    request = data.listed.as_link("points") | data.fitting.as_link() | omissions.as_link()
    picture = drawing_picture(data.listed, data.fitting, omissions.out)
    content = to_json(**picture, hint=HOW, request={"picture": "drawing"} | request)
    mount("editor", "editor", content, released=partial(take, data.listed, "points"))

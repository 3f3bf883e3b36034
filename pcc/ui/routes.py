"""What the server offers beside Streamlit's pages: the scripts, and the files to download."""

import gzip
import logging
import zlib
from functools import cache
from pathlib import Path
from urllib.parse import quote

import plotly
import streamlit as st
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import BaseRoute, Route

from pcc.errors import InputError
from pcc.ui.orders import collect
from pcc.web.assets import script

PLOTLY = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"
SCRIPTS = {
    "app.js": script("app/component.js").encode(),
    "plotly.js": PLOTLY.read_bytes(),
}
# Each address holds a checksum, so that a browser's cache never has an older version's code.
ADDRESSES = {name: f"pcc/{zlib.crc32(code):x}-{name}" for name, code in SCRIPTS.items()}
FILES = "pcc/files"


def routes() -> list[BaseRoute]:
    """Streamlit leaves it to us to put these under `server.baseUrlPath`."""
    base = st.get_option("server.baseUrlPath").strip("/")
    prefix = f"/{base}/" if base else "/"
    scripts = [_script_route(prefix + ADDRESSES[name], code) for name, code in SCRIPTS.items()]
    files = Route(prefix + FILES + "/{secret}/{number:int}", _ordered_file, methods=["POST"])
    return [*scripts, files]


def _ordered_file(request: Request) -> Response:
    """static/app/saving.js fetches it, once, and shows the text of a failure."""
    download = collect(request.path_params["secret"], request.path_params["number"])
    if download is None:
        return Response(status_code=404)
    try:
        content = download.content()
    except InputError as error:
        return PlainTextResponse(str(error), 422)
    except Exception:
        logging.getLogger("pcc").exception("A download failed")
        return PlainTextResponse("Something went wrong in pcc. The server's log has why.", 500)
    headers = {"File-Name": quote(download.name)}
    return Response(content, headers=headers, media_type=download.media_type)


def _script_route(path: str, code: bytes) -> Route:
    # Compressing Plotly again for each visitor would hold up all the others.
    @cache
    def compressed() -> bytes:
        return gzip.compress(code, compresslevel=3)

    def respond(request: Request) -> Response:
        headers = {"Cache-Control": "max-age=31536000, immutable", "Vary": "Accept-Encoding"}
        body = code
        if "gzip" in request.headers.get("Accept-Encoding", ""):
            headers["Content-Encoding"] = "gzip"
            body = compressed()
        return Response(body, headers=headers, media_type="text/javascript")

    return Route(path, respond)

"""A visitor with no browser, for what the server alone decides. Widgets go by their labels."""

import base64
import io
import json
import re
from pathlib import Path
from unittest import mock
from urllib.parse import parse_qsl

import numpy as np
import pandas as pd
import streamlit as st
from streamlit.components.v2.bidi_component.main import _make_trigger_id
from streamlit.testing.v1 import AppTest

from pcc.ui.orders import Orders

PAGES = Path(__file__).parents[2] / "pages"
TEXTS = ("markdown", "caption", "text", "info", "warning", "error")


class Visitor:
    def __init__(self, page, query=""):
        self.first_page = page
        self.app = AppTest.from_file(str(PAGES / "_router.py"), default_timeout=120)
        self.app.query_params.update(parse_qsl(query))
        self.open_tab = None
        self.open_folds = ()  # the keys of popovers and expanders
        self.actions = 0
        self.downloads = {}
        self.run()

    def run(self, states=None):
        real_page = st.Page
        real_button = st.button
        labels = []

        def page(script, title, **_):
            """AppTest can begin only on the default page."""
            return real_page(script, title=title, default=script.startswith(self.first_page))

        def button(label, *others, **options):
            labels.append(label)
            return real_button(label, *others, **options)

        def fill(_orders, _numbers, download):
            self.downloads[labels[-1]] = download.content

        self.downloads.clear()
        if self.open_tab:
            self.app.session_state["fit_tab"] = self.open_tab
        for key in self.open_folds:
            self.app.session_state[key] = True
        with (
            mock.patch.multiple(st, Page=page, button=button),
            mock.patch.object(Orders, "fill", fill),
        ):
            if states:
                self.app._run(states)  # noqa: SLF001
            else:
                self.app.run()
        assert not self.app.exception
        assert "Something went wrong" not in self.text

    # Moves

    def go_to(self, page):
        self.app.switch_page(f"{page}_page.py")
        self.run()

    def tab(self, name):
        assert name in [tab.label for tab in self.app.tabs]
        self.open_tab = name
        self.run()

    def set(self, label, value):
        self.widget(label).set_value(value)
        self.run()

    def pick(self, label, option):
        """Choose in one of the pickers that correct the reading of a file."""
        self.set(label, self.widget(label).options.index(option))

    def press(self, words):
        (button,) = [each for each in self.app.button if words in plain(each.label)]
        button.click()
        self.run()

    def send(self, widget, event, value=True):
        """Send what the script of the first of pcc's own widgets of this kind would."""
        nodes = self.app.get("bidi_component")
        node = next(each for each in nodes if json.loads(each.proto.json)["widget"] == widget)
        states = self.app.main.root.get_widget_states()
        trigger = states.widgets.add(id=_make_trigger_id(node.proto.id, "events"))
        trigger.json_trigger_value = json.dumps([{"event": event, "value": value}])
        self.run(states)

    def act(self, **changes):
        """Let go of one of pcc's own sliders, or of a point."""
        self.actions += 1
        self.send("messenger", "actions", {"list": [{"number": self.actions, "changes": changes}]})

    def upload(self, name, content):
        if not self.app.file_uploader:
            self.set("Data", "Upload")
        self.app.file_uploader[0].set_value((name, content, "application/octet-stream"))
        self.run()

    def paste(self, content):
        if not self.app.text_area:
            self.set("Data", "Paste")
        self.set("A table", content.decode())

    def download(self, label):
        return self.downloads[label]()

    def saved_table(self, label):
        return pd.read_csv(io.BytesIO(self.download(label)))

    # What the page shows

    def widgets(self, label):
        return [node for node in self.app.main.root if getattr(node, "label", None) == label]

    def widget(self, label):
        (only,) = self.widgets(label)
        return only

    @property
    def text(self):
        return "\n".join(plain(node.value) for node in self.app.main.root if node.type in TEXTS)

    @property
    def code(self):
        """The Python that the page offers to copy."""
        return self.app.code[0].value

    def contents(self, *widgets):
        """What the browser is given for each of pcc's own widgets of these kinds."""
        mounted = [json.loads(node.proto.json) for node in self.app.get("bidi_component")]
        return [json.loads(each["content"]) for each in mounted if each["widget"] in widgets]

    @property
    def charts(self):
        return self.contents("fitView", "view")

    @property
    def link(self):
        """The settings that the browser is told to put in its address."""
        (settings,) = self.contents("address")
        return {name: value for name, value in settings.items() if value is not None}

    @property
    def traces(self):
        """The x and y of each trace of the first chart, by name."""
        found = {}
        for trace in self.charts[0]["figure"]["data"]:
            found[trace.get("name")] = {axis: as_list(trace.get(axis, [])) for axis in "xy"}
        return found

    @property
    def solved(self):
        """What the browser makes the Fit page's picture from."""
        (picture,) = self.contents("fitView")
        return picture["solved"]


def plain(markdown):
    """Without the escapes and word joiners that make Markdown show a text as it is."""
    return re.sub(r"\\(.)", r"\1", markdown).replace("\u2060", "")


def as_list(values):
    """Plotly packs some arrays in base 64."""
    if isinstance(values, dict):
        return np.frombuffer(base64.b64decode(values["bdata"]), values["dtype"]).tolist()
    return values


def names_after(code):
    """Runs the Python that a page offers."""
    names = {}
    exec(code, names)
    return names

"""A visitor who does things at random, and the numbers that a page shows."""

import random
from functools import partial
from urllib.parse import urlencode

import numpy as np

from pcc.data.examples import format_points
from tests.ui.tables import RISE, T, against_t, as_csv
from tests.ui.visitor import Visitor

PAGES = ("fit", "steps", "estimate", "learn", "experiments")
FOLDS = ("more", "known", "more_settings", "spelling", "homework")
# Most of its series rise and one falls, so that one series' direction can leak into another's.
MIXED = against_t(mass=3 - RISE, a=RISE, b=4 * RISE)
GROUPS = as_csv(kind=np.repeat(["up", "down"], 60), t=[*T, *T], v=[*RISE, *(5 - 2 * RISE)])
PLATE = against_t(A1=3 - RISE, A2=RISE, B1=2 * RISE, B2=3 * RISE)
SPIKED = against_t(v=RISE + (np.arange(60) == 20))
TABLES = (MIXED, GROUPS, against_t(v=RISE), SPIKED, PLATE)
# Numbers to type, small enough to be quick.
TYPED = {
    "Points, n": [12, 40],
    "Seed": [0, 1, 2],
    "Draws": [3, 4],
    "Noise size, ε": [0.05, 0.2],
    "Frequency": [1.0, 2.0],
    "Width": [0.5, 0.8],
    "Level to cross": [0.5, 1.5],
}
# The first two only arrange a table. The next starts a long run, and the last is a move.
UNTOUCHED = ("Order", "Listed", "Experiment", "Learn how it works")
CURVES = {"Curve, CSV", "Curves, CSV"}
CHOOSERS = ("selectbox", "radio", "button_group", "select_slider", "multiselect")


class Wanderer(Visitor):
    def __init__(self, page, query, seed):
        self.random = random.Random(seed)
        self.page = page
        self.given = {}  # the last table of each tab
        self.log = [f"{page}?{query}"]
        super().__init__(page, query)
        self.open_folds = FOLDS
        self.run()

    def give(self, tab, table):
        self.given[tab] = TABLES[table]
        give(self, tab, TABLES[table])

    def go_to(self, page):
        self.page = page
        self.open_tab = "Outliers" if page == "fit" else None
        super().go_to(page)

    def do(self, move, *arguments, **changes):
        self.log.append(f"{move} {arguments or changes}")
        getattr(self, move)(*arguments, **changes)

    def wander(self):
        """Take one action. Each kind is as likely as any other that the page offers."""
        kinds = [self.moves(), self.choices(), self.choices(), self.buttons(), self.gestures()]
        kinds.append(self.choices("Series shown", "Measure", "f, to smooth", "Series", "Data"))
        if self.widgets("Data"):
            kinds.append(self.tables())
        actions = self.random.choice([kind for kind in kinds if kind])
        self.random.choice(actions)()

    def moves(self):
        return [partial(self.do, "go_to", page) for page in PAGES if page != self.page]

    def tables(self):
        table = self.random.randrange(len(TABLES))
        return [partial(self.do, "give", tab, table) for tab in ("Upload", "Paste")]

    def buttons(self):
        labels = [each.label for each in self.app.button if not each.disabled]
        labels = [label for label in labels if label not in self.downloads]
        return [partial(self.do, "click", label) for label in labels if label not in UNTOUCHED]

    def click(self, label):
        self.widgets(label)[0].click()
        self.run()

    def choices(self, *labels):
        actions = []
        for node in self.app.main.root:
            label = getattr(node, "label", None)
            if label in UNTOUCHED or getattr(node, "disabled", False):
                continue
            if labels and label not in labels:
                continue
            if node.type == "toggle":
                actions.append(partial(self.do, "set", label, not node.value))
            elif node.type == "number_input" and label in TYPED:
                actions.append(partial(self.do, "set", label, self.random.choice(TYPED[label])))
            elif node.type in CHOOSERS and node.options:
                places = self.random.choices(range(len(node.options)), k=2)
                options = [node.options[place] for place in sorted(places)]
                actions.append(partial(self.do, "choose", label, node.type, options))
        return actions

    def gestures(self):
        """What pcc's own controls send."""
        actions = []
        values = {"q": [0, 1, 4], "eps": [0.05, 0.4], "bound": [0.02, 0.3]}
        for control in self.contents("number"):
            value = self.random.choice(values[control["name"]])
            actions.append(partial(self.do, "act", **{control["name"]: str(value)}))
        row = {"row": self.random.randrange(40)}
        for chart in self.contents("fitView"):
            send = partial(self.do, "send", "fitView")
            actions += [partial(send, "undo"), partial(send, "redo")]
            if chart["facts"]:
                actions.append(partial(send, "pick", row))
            if chart["editable"]:
                points = format_points(np.arange(1, 9), self.random.choices(range(1, 8), k=8))
                actions.append(partial(self.do, "act", points=points))
        if self.widgets("Pick points") and self.page == "estimate":
            send = partial(self.do, "send", "view")
            revision = self.charts[0]["figure"]["layout"]["uirevision"]
            ends = self.random.choice([None, [2.0, 8.0]])
            actions.append(partial(send, "zoom", {"range": ends, "revision": revision}))
            actions.append(partial(send, "pick", row))
        elif self.page == "estimate" and self.charts:
            series = {"index": self.random.randrange(2)}
            actions.append(partial(self.do, "send", "view", "pick", series))
        return actions

    def choose(self, label, kind, options):
        """By what they show, as the browser does. A range takes both, and the rest only one."""
        (widget,) = [each for each in self.widgets(label) if each.type == kind]
        states = self.app.main.root.get_widget_states()
        (state,) = [each for each in states.widgets if each.id == widget.id]
        if widget.type in ("selectbox", "radio"):
            state.string_value = options[0]
        else:
            is_range = isinstance(widget.value, tuple)
            state.string_array_value.data[:] = options if is_range else options[:1]
        self.run(states)

    def look_round(self):
        """See the other view of a file's series, and another page, and come back."""
        if self.widgets("Series shown"):
            for _ in range(2):
                shown = self.widget("Series shown").value
                self.do("set", "Series shown", "one" if shown == "all" else "all")
        page = self.page
        self.do("go_to", self.random.choice([other for other in PAGES if other != page]))
        self.do("go_to", page)

    def fresh_visit(self):
        link = self.link
        fresh = Visitor(self.page, urlencode(link))
        if "file" in link:
            tab = "Paste" if "checksum" in link else "Upload"
            give(fresh, tab, self.given[tab])
        return fresh


def give(visitor, tab, table):
    visitor.set("Data", tab)
    if tab == "Paste":
        visitor.paste(table)
    else:
        visitor.upload(f"table{TABLES.index(table)}.csv", table)


def numbers(visitor):
    """What the page says of the fit, the estimate or the experiment."""
    main = visitor.app.main
    found = {
        "answers": [node.value for node in main.markdown if node.value.startswith("####")],
        "tables": [node.value.to_csv() for node in main.dataframe],
        "played": [each["problem"] for each in visitor.contents("steps")],
    }
    for played in found["played"]:
        played.pop("isEditing", None)
    for chart in visitor.contents("fitView"):
        found["fit"] = [chart["facts"], chart["parts"], chart["solved"]]
    for label in CURVES & visitor.downloads.keys():
        found[label] = visitor.download(label)
    return found

from xml.etree.ElementTree import fromstring

from calculators.rendering.branching import Branch, tree_drawing

PUMP = [Branch("runs", "0.9", leaf=["safe"]), Branch("stops", "0.1", leaf=["<b> & spill"])]


def places(*arguments):
    svg = fromstring(tree_drawing("A tree", *arguments).svg)  # noqa: S314
    texts = svg.iter("{http://www.w3.org/2000/svg}text")
    return {one.text: (float(one.get("x")), float(one.get("y"))) for one in texts}


def test_branches_stand_under_their_heads_in_order_and_text_stays_text():
    at = places(Branch("leak", branches=PUMP), ["Event", "Pump"], ["Outcome"])
    assert at["leak"][0] == at["Event"][0] < at["runs"][0] == at["Pump"][0]
    assert at["safe"][0] == at["<b> & spill"][0] == at["Outcome"][0]
    assert at["runs"][1] < at["leak"][1] < at["stops"][1]


def test_a_branch_can_pass_a_column_by():
    at = places(Branch("leak", branches=PUMP, span=2), ["Event", "Power", "Pump"])
    assert at["runs"][0] == at["Pump"][0] > at["Power"][0]


def test_a_tree_needs_no_heads():
    assert set(places(Branch(branches=PUMP))) >= {"runs", "stops", "safe"}

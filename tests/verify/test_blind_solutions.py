"""A sample of the tuned solutions. The held-out part is for the benchmark alone."""

import pytest
from blind_solutions import WAYS, measured, scored, solutions_of, without_working

SHORTFALLS = {"F089 values", "H098 values", "J036 values", "J036 working", "Q059 values", "t01-custom values"}
"""Each has no cause, or one that is true and does not name the mistake."""
HARD = ("t52-aisc", "h02-ec3", "h20-ec3", "h22-mabhas", "h25-ec3", "h50-aisc", "h59-ec3")


@pytest.mark.slow
@pytest.mark.parametrize("way", WAYS)
def test_each_mistake_gets_its_cause(way):
    counts, notes = measured("tuned", way, slice(0, None, 19))
    assert counts["mistakes"] > 40 and {note.partition(":")[0] for note in notes} <= SHORTFALLS
    assert not (counts["unlabelled"] or counts["wrong_likely"] or counts["alarms"])


@pytest.mark.parametrize("way", WAYS)
def test_close_cases_and_equal_axes_are_told_apart(way):
    assert not [note for own in HARD for note in notes_on(own, way)[1]]


def test_a_line_is_cut_to_its_names_and_results():
    assert without_working("A = b t = 20×10 = 200 mm2") == "A = 200 mm2"
    assert without_working("N/R = 4/5 = 0.8 < 1 OK") == "N/R = 0.8 < 1 OK"


def notes_on(name, way):
    return scored(solutions_of("tuned")[name], way)


@pytest.mark.parametrize("name", ["G016", "G036", "G060"])
def test_a_number_that_may_stand_for_another_operand_is_not_blamed_on_it(name):
    counts, _ = notes_on(name, "working")
    assert counts["located"] and counts["likely"] and not counts["wrong_named"]


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("name", ["G064", "G066", "G072"])
def test_what_follows_from_a_slip_is_no_second_slip(name, way):
    counts, _ = notes_on(name, way)
    assert counts["located"] and not counts["alarms"]

"""Solutions as text: their notation, their names, and what is said of each line."""

import io
import json
import re
from types import SimpleNamespace

import pytest
from marking_solutions import COLUMN, TIE, judged, measured, verdicts
from support import EXAMPLES

from calcs.cli import main
from calcs.errors import InputError
from calcs.messages import plain
from calcs.running.calc_file import from_toml
from calcs.serve.preview import View, preview
from calcs.verify.files import verify, verify_readable, with_solutions
from calcs.verify.wording import line_explanation

# 180/2.54 = 70.9, F_e = 57.0, F_cr = 34.6, P_n = 499
W10 = {"code": "AISC360-22", "type": "compression", "section": "W10x49", "steel": "A992"}
W10 |= {"L": "15 ft", "P_u": "400 kip"}
ANGLE = {"code": "AISC360-22", "type": "tension", "section": "L6x6x1/2", "steel": "A36", "P_u": "154 kip"}
ANGLE |= {"bolts": {"size": "3/4 in", "count": 4, "p_1": "3 in"}}
BEAM = {"type": "beam", "section": "IPE400", "steel": "S275", "span": "8 m", "restraints": "continuous"}
BEAM |= {"loads": [{"w": "12 kN/m", "case": "dead"}, {"w": "9 kN/m", "case": "imposed"}]}
FILE = '[[calc]]\nid = "T"\ntype = "tension"\nsection = "PL200x12"\nsteel = "S275"\nN_Ed = "500 kN"\n'
FILE += 'bolts = { size = "M20", lines = 2 }\n'


@pytest.mark.parametrize(
    ("calc", "key", "typed", "name"),
    [
        (COLUMN, "Nb,Rd", "1275 kN", "N_b_Rd"),
        (COLUMN, "Nb,y,Rd", "1860 kN", "N_b_Rd_y"),
        (COLUMN, "Ncr", "2594 kN", "N_cr_z"),
        (COLUMN, "λ_z", "0.91", "lambda_bar_z"),
        (COLUMN, "λ_z", "79", "lambda_z"),
        (COLUMN, "phi", "1.09", "Phi_z"),
        (COLUMN, "χ", "0.59", "chi_z"),
        (COLUMN, "Npl", "2147 kN", "N_c_Rd"),
        (COLUMN, "Iz", "2003 cm4", "I_z"),
        (COLUMN, "NEd/Nb,Rd", "0.71", "utilisation_buckling"),
        (W10, "KL/r", "70.9", "lambda_max"),
        (W10, "Fcr", "34.6 ksi", "F_n"),
        (W10, "Pn", "499 kips", "P_n"),
        (W10, "φPn", "449 k", "phi_P_n"),
    ],
)
def test_loose_names(calc, key, typed, name):
    mark = judged(calc, {key: typed}).mark(key)
    assert (mark.name, mark.wrong) == (name, False)


@pytest.mark.parametrize(
    "line",
    [
        "Nu,Rd = 0.9 Anet fu / γM2 = 0.9×1872×430/1.25 = 579.6 kN",
        "Nu,Rd = 0,9(1872)(430)/1,25 = 579,6 kN",
        "N_u,Rd = 0.9 x 1,872 x 430 / 1.25 = 579,571 N = 579.6 kN",
        "مقاومة التمزق: Nu,Rd = ٠٫٩ × ١٨٧٢ × ٤٣٠ ÷ ١٫٢٥ = ٥٧٩٫٦ kN",
        "Nu,Rd = ۰/۹ × ۱۸۷۲ × ۳۴۴ = ۵۷۹/۶ kN",
        r"$N_{u,Rd} = \frac{0.9 \times 1872 \times 430}{1.25} = 579.6$ kN",
        "Nu,Rd = 0.9(18.72 cm²)(430 N/mm²)/1.25 = 579.6",
        "0.9·1872·430/1.25 = 579.6 kN > 500 kN ✓",
        "2) Nu,Rd: 579.6 kN",
    ],
)
def test_one_step_in_many_notations(line):
    marks = judged(TIE, line).marks
    assert [(own.name, own.verdict, own.note) for own in marks] == [("N_u_Rd", "correct", None)]


@pytest.mark.parametrize(
    ("calc", "line", "kind", "words"),
    [
        (COLUMN, "Φ = 0.5(1+0.34(0.91-0.2)+0.91²) = 1.035", "curve", "curve b for curve c"),
        (COLUMN, "Nb,Rd = 0.866 × 7808 × 275 = 1859 kN", "axis", "N_b_Rd_y"),
        (TIE, "Anet = 2400 - 22×12 = 2136 mm2", "count", "1 for 2"),
        (TIE, "Anet = 24 - 2×22×1.2 = -28.8 cm2", "power_of_ten", "mixed units"),
        (BEAM, "M = 29.7×8²/12 = 158.4 kNm", "constant", "12 where the formula has 8"),
        (BEAM, "Mc,Rd = 1156×275 = 317.9 kNm", "modulus", "W_el_y for W_pl_y"),
        (BEAM, "Mc,Rd = 1019×275 = 280.2 kNm", "table_row", "IPE360"),
        (W10, "KL/r = 13(12)/2.54 = 61.4", "wrong_number", "13 where L"),
        (W10, "KL/r = 0.8(15)(12)/2.54 = 56.7", "length", "0.8"),
        (W10, "KL/r = 15/2.54 = 5.91", "unit_mix", "mixed units"),
        (ANGLE, "An = 5.77 - 0.75(0.5) = 5.39 in2", "hole", "0.75 where d_n is 0.875 in"),
    ],
)
def test_the_working_shows_what_differs(calc, line, kind, words):
    (written,) = judged(calc, line).lines
    assert (written.verdict, written.marks[0].causes[0].kind) == ("slip", kind)
    assert words in " ".join(map(plain, line_explanation(written)))


def test_a_wrong_operand_is_a_slip_although_the_result_is_within_the_tolerance():
    assert verdicts(TIE, "Anet = 2400 - 2×22.5×12 = 1860 mm2") == ["slip"]
    assert verdicts(TIE, "Anet = (200 - 44)12 = 1872 mm2", "Anet = 2400 - 528 = 1872 mm2") == ["correct"] * 2


def test_the_other_factor_of_a_tie_is_not_called_an_axis():
    # 0.9 × 58 × 4.343, with the phi of yielding
    (line,) = judged(ANGLE, "Ae = 4.343 in2\nφPn (rupture) = 226.7 kips").lines[1:]
    cause = line.marks[0].causes[0]
    assert cause.kind == "partial_factor" and "axis" not in plain(cause.text)


def test_no_cause_is_named_for_working_of_another_shape():
    assert judged(TIE, "Nu,Rd = (17 + 33)^2/(7 - 3.1) = 641 kN").marks[0].causes == ()


def test_another_route_and_the_checks_that_were_made_carry_a_slip():
    # sqrt(7808*275/259500) = 2.877; chi = 0.103; 900/221 = 4.07
    lines = ("Iz = 200.3 cm4", "Ncr = 259.5 kN", "λ̄ = 2.877", "Nb,Rd = 221 kN", "utilisation = 4.07")
    assert verdicts(COLUMN, *lines) == ["slip", *["carried"] * 4]
    # With 0.40, chi = 0.897; torsional buckling (1750 kN) and y-y (1860 kN) were never worked.
    hand = {"lambda_bar_z": "0.40", "N_b_Rd": "1926 kN", "utilisation": "0.467"}
    assert [own.verdict for own in judged(COLUMN, hand).marks] == ["slip", "carried", "carried"]


def test_leaving_out_the_check_that_governs_is_a_slip():
    assert verdicts(COLUMN, "χy = 0.866", "Nb,Rd = 1860 kN") == ["correct", "slip"]


def test_an_option_of_the_standard_may_be_left_unused():
    # Case 8 gives 0.80 and case 2 gives 0.814; 0.80*5.333 = 4.27
    assert verdicts(ANGLE, "U = 0.800", "Ae = 4.27 in2") == ["rounding", "rounding"]
    assert verdicts(ANGLE, "U = 0.900") == ["slip"]


def test_lines_that_cannot_be_placed_are_checked_and_reported():
    lines = ("Rupture", "holes = 2×22×12 = 528 mm2", "mass = 0.2×0.012×7850 = 19.9 kg/m", "x = 1/0 = 3")
    assert verdicts(TIE, *lines) == ["text", "unplaced", "slip", "unreadable"]


def test_a_name_that_nothing_settles_is_asked_about():
    assert verdicts(COLUMN, "λ = 60") == ["ambiguous"]
    assert "may mean" in judged(COLUMN, {"λ": "60"}).unreadable[0].cause


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("500/579.6 = 0.86 < 1 OK", "correct"),
        ("NEd/Nt,Rd = 0.86 < 1 NOT OK", "slip"),
        ("Nt,Rd = 579.6 kN < NEd = 500 kN OK", "slip"),
        ("600 < 579.6 OK", "slip"),
    ],
)
def test_conclusions(line, verdict):
    assert verdicts(TIE, line) == [verdict]


@pytest.mark.parametrize("source", ["inline", "named", "flag", "piped"])
def test_json_has_an_entry_a_line(source, tmp_path, monkeypatch, capsys):
    text = "Rupture\n\nNu,Rd = 0.9 Anet fu/γM2\n = 0.9×2400×430/1.25 = 743 kN\nAnet = 1872 mm²\nk = 2×3 = 6\n"
    hand = {"inline": f'hand = """\n{text}"""', "named": 'hand = "ali.txt"'}.get(source, "")
    (tmp_path / "ali.txt").write_text(text, encoding="utf-16")
    (tmp_path / "tie.toml").write_text(FILE + hand, encoding="utf-8")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    flags = {"flag": ["--hand", f"T={tmp_path / 'ali.txt'}"], "piped": ["--hand", "-"]}.get(source, [])
    assert main(["verify", str(tmp_path / "tie.toml"), "-o", str(tmp_path), "-f", "json", *flags]) == 1
    data = json.loads((tmp_path / "tie.json").read_bytes())
    entries = list(data["calcs"][0]["hand"].values())
    found = [(own["line"], own["verdict"]) for own in entries]
    assert found == [(1, "text"), (3, "slip"), (4, "slip"), (5, "correct"), (6, "unplaced")]
    assert entries[2]["causes"][0]["kind"] == "area"
    assert data["verification"]["first_slip"] == {"calc": "T", "key": "line 4"}
    assert "line 6  unplaced  k = 2×3 = 6" in capsys.readouterr().out


def test_the_live_page_marks_a_solution(tmp_path):
    text = FILE + 'hand = """\nAnet = 2400 - 22×12 = 2136 mm2\nNpl,Rd = 660 kN\n"""'
    reply = preview(text, SimpleNamespace(name="tie.toml", folder=tmp_path), View(marked=True))
    assert [(own["key"][-1], own["verdict"]) for own in reply["marks"]] == [
        ("line 1", "slip"),
        ("line 2", "correct"),
    ]
    assert "The solution as written" in str(reply["page"])


def test_pasted_text_and_half_typed_tables():
    file = from_toml((FILE + 'hand = { A = "2400 mm2", Q = "1 kN" }').encode(), "tie.toml")
    verification, problems = verify_readable(file)
    assert (verification.count("correct"), [own.key[-1] for own in problems]) == (1, ["Q"])
    assert verify(with_solutions(file, {"": "Anet = 1872 mm²"})).passed
    for solutions in ({"": "no numbers here"}, {"X": "A = 1 mm2"}):
        with pytest.raises(InputError):
            verify(with_solutions(file, solutions))


@pytest.mark.parametrize("language", ["en", "ar", "fa"])
def test_the_working_is_typeset_and_words_stay_text(tmp_path, language):
    source = (EXAMPLES / "verify-column.toml").read_text(encoding="utf-8").replace("Flange:", "<b>Flange:")
    (tmp_path / "c.toml").write_text(source, encoding="utf-8")
    assert (
        main(["verify", str(tmp_path / "c.toml"), "-o", str(tmp_path), "-f", "html", "--lang", language]) == 1
    )
    page = (tmp_path / "c.html").read_text(encoding="utf-8")
    assert re.search(r"<msqrt>(?:(?!</msqrt>).)*1\.024", page) and "<b>Flange" not in page


@pytest.mark.parametrize(("name", "with_working", "values_alone"), [("first", 15, 13), ("second", 12, 10)])
def test_model_written_solutions(name, with_working, values_alone):
    for counts, caused in zip(measured(name), (with_working, values_alone), strict=True):
        assert (counts["alarms"], counts["located"]) == (0, counts["mistakes"])
        assert counts["caused"] >= caused and counts["names"] - counts["placed"] <= 1
        assert counts["misled"] <= (name == "second")


def test_words_are_not_typeset_as_symbols(tmp_path):
    hand = "مقاومة التمزق = 0.9 × 1872 × 430/1.25 = 579.6 kN\nNt,Rd = 579.6 kN\nNEd > Nt,Rd NOT OK"
    (tmp_path / "t.toml").write_text(f'{FILE}hand = """\n{hand}"""', encoding="utf-8")
    assert main(["verify", str(tmp_path / "t.toml"), "-o", str(tmp_path), "-f", "html"]) == 1
    page = (tmp_path / "t.html").read_text(encoding="utf-8")
    written = page[page.index("The solution as written") : page.index("The right derivation")]
    assert "<mfrac>" in written and "مقاومة التمزق" in written and "NOT OK" in written

"""What a line means, by its label, its heading and its conclusion. The figures are model-calculated."""

import pytest
from marking_solutions import COLUMN, TIE, judged, verdicts

# w_Ed = 1.35*12 + 1.5*15 = 38.7, and over the middle support 38.7*6^2/8 = 174.2
SPANS = {"type": "beam", "section": "IPE360", "steel": "S275", "spans": ["6 m", "6 m"], "self_weight": False}
SPANS |= {"restraints": "continuous"}
SPANS["loads"] = [{"w": "12 kN/m", "case": "dead"}, {"w": "15 kN/m", "case": "imposed"}]
SPAN = {key: own for key, own in SPANS.items() if key != "spans"} | {"span": "6 m"}
FRAME = {"type": "beam-column", "section": "HEB240", "steel": "S355", "L": "5 m", "N_Ed": "900 kN"}
FRAME |= {"M_y_Ed": ["120 kNm", "0 kNm"], "M_z_Ed": ["20 kNm", "0 kNm"]}
MEMBER = {"type": "member", "section": "HEB200", "steel": "S355", "L": "4 m", "sway": False}
MEMBER["forces"] = [
    {"case": "Gravity", "compression": "950 kN", "major": ["40 kNm", "-20 kNm"]},
    {"case": "Wind", "compression": "600 kN", "major": ["110 kNm", "-80 kNm"]},
]
# The plate's net area is (220 - 3*22)*10 = 1540, and its end bolt bears 2.5*0.606*430*20*10/1.25 = 104.2
FIN = {"type": "fin-plate", "section": "IPE360", "steel": "S275", "V_Ed": "120 kN", "restrained": True}
FIN |= {"support": {"face": "column flange", "section": "HEB240", "steel": "S275"}, "z": "50 mm"}
FIN |= {"plate": {"t": "10 mm", "steel": "S275"}, "welds": {"a": "6 mm"}, "setback": "10 mm"}
FIN["bolts"] = {"size": "M20", "grade": "8.8", "count": 3, "p_1": "70 mm", "e_1": "40 mm", "e_2": "50 mm"}


@pytest.mark.parametrize("f_u", [235, 275, 360, 470])
def test_a_second_slip_in_working_that_takes_the_first_is_not_carried(f_u):
    second = f"Nu,Rd = 0.9×1920×{f_u}/1.25 = {0.9 * 1920 * f_u / 1250:.1f} kN"
    assert verdicts(TIE, "Anet = 2400 − 2×20×12 = 1920 mm²", second) == ["slip", "slip"]


@pytest.mark.parametrize(
    ("calc", "lines"),
    [
        (TIE, ["500/579.6 = 0.86 NOT OK"]),
        (TIE | {"N_Ed": "586 kN"}, ["utilisation = 1.01 OK"]),
        (TIE, ["Nt,Rd = 579.6 kN", "NEd > Nt,Rd NOT OK"]),
        (TIE | {"N_Ed": "600 kN"}, ["Nt,Rd = 579.6 kN", "NEd < Nt,Rd OK"]),
        (COLUMN, ["Buckling resistance = 1860 kN"]),
        (SPANS, ["MEd = 60 kNm"]),
        (SPAN, ["δ = 7.4 mm < L/200 = 30 mm OK"]),
        (FRAME, ["900/1872 + 0.863×120/373.8 = 0.758 < 1 OK"]),
        # 1053×355 = 373.8, before the axial force reduces it
        (FRAME, ["MN,Rd = 373.8 kNm"]),
        (FIN, ["Anet = 2200 mm²"]),
        (FIN, ["Web bearing: Fb,ver,Rd = 104.2 kN"]),
        (MEMBER, ["Wind", "NEd = 950 kN"]),
    ],
)
def test_a_wrong_line_does_not_pass_as_another_value(calc, lines):
    assert verdicts(calc, *lines)[-1] == "slip"


@pytest.mark.parametrize(
    ("calc", "lines", "verdict"),
    [
        (TIE, ["500/579.6 = 0.86 OK"], "correct"),
        (TIE, ["Nt,Rd = 579.6 kN", "NEd < Nt,Rd OK"], "text"),
        (COLUMN, ["(6.47) Nb,Rd = 0.594×7808×275 = 1275 kN"], "correct"),
        (COLUMN, ["χ = 0.594 (6.49)"], "correct"),
        (COLUMN, [r"\chi_z = \frac{1}{1.088+\sqrt{1.088^{2}-0.91^{2}}} = 0.594"], "correct"),
        (COLUMN, [r"\bar\lambda_z = \sqrt{\frac{7808 \times 275}{2595 \times 10^{3}}} = 0.91"], "correct"),
        (SPANS, ["MB = −38.7×6²/8 = −174.2 kNm"], "correct"),
        (SPAN, ["δtot = 5×27×6000⁴/(384×210000×16270×10⁴) = 13.3 mm"], "unplaced"),
        (FRAME, ["kzy = 1 − 0.1×1.076×0.481/(0.6−0.25) = 0.852 < 1 − 0.1×0.481/0.35 = 0.863"], "unplaced"),
        (FIN, ["Plate bearing: Fb,ver,Rd = 104.2 kN"], "correct"),
        (FIN, ["Fv = 120/3 = 40 kN"], "unplaced"),
        (MEMBER, ["Gravity", "NEd = 950 kN"], "unplaced"),
    ],
)
def test_a_sound_line_is_no_slip(calc, lines, verdict):
    assert verdicts(calc, *lines)[-1] == verdict


@pytest.mark.parametrize("line", ["MEd = 38.7×6²/12 = 116.1 kNm", "RB = 38.7×6 = 232.2 kN"])
def test_too_small_a_force_is_unsafe_although_the_bearing_that_it_needs_is_shorter(line):
    assert judged(SPANS, line).marks[0].side == "unsafe"


def test_a_signed_moment_is_printed_as_it_was_typed():
    assert judged(SPANS, "MB = −174.2 kNm").marks[0].entry.digits == "−174.2"


def test_load_factors_are_named_only_if_they_give_the_number():
    # 1.5 × 27 = 40.5, where 1.4 × 12 + 1.6 × 15 = 40.8
    cause = judged(SPAN, "MEd = 40.5×6²/8 = 182.2 kNm").marks[0].causes[0]
    assert cause.text.parameters["used"] == ("1.5", "1.5")


@pytest.mark.parametrize(("group", "other"), [("top", "bottom"), ("bottom", "top")])
def test_a_heading_names_the_part_of_a_truss(group, other):
    truss = {"type": "truss", "form": "Fink", "span": "16 m", "pitch": "21.8 deg", "steel": "S275"}
    truss |= {"top_chord_braced": True, "combinations": [{"G": 1.35, "Q": 1.5}, {"G": 1.0, "W": 1.5}]}
    truss["roof"] = {"spacing": "4 m", "cladding": "0.12 kN/m2", "snow": "0.75 kN/m2", "wind": "-0.61 kN/m2"}
    truss["group"] = [
        {"id": "top", "members": "top chord", "section": "SHS80x80x5"},
        {"id": "bottom", "members": "bottom chord", "section": "SHS60x60x5", "L_z": "4.64 m"},
    ]
    # The areas of the two tubes, in EN 10210-2
    areas = {"top": "14.7 cm²", "bottom": "10.7 cm²"}
    assert verdicts(truss, f"{group.title()} chord", f"A = {areas[group]}")[-1] == "correct"
    assert verdicts(truss, f"{group.title()} chord", f"Ag = {areas[other]}")[-1] == "slip"


@pytest.mark.parametrize(
    "lines",
    [
        ["NEd/Nb,Rd = 1.06 < 1"],
        ["Nb,Rd = 1275 kN > 1350 kN"],
        ["Nb,Rd = 1275 kN > NEd, safe"],
        ["Nb,Rd = 1275 kN < 1350 kN OK"],
        ["NEd/Nb,Rd = 1.06, so the column is satisfactory"],
        ["Nb,Rd = 1275 kN", "The column is adequate."],
        ["Nb,Rd = 1275 kN", "المقطع محقق"],
        ["Nb,Rd = 1275 kN", "1275/1350 = 0.944 OK"],
    ],
)
def test_a_column_that_fails_is_not_passed(lines):
    assert verdicts(COLUMN | {"N_Ed": "1350 kN"}, *lines)[-1] == "slip"


@pytest.mark.parametrize(
    "line",
    [
        "NEd/Nb,Rd = 1.06 < 1 NOT OK",
        "Nb,Rd = 1275 kN < NEd, not safe",
        "NEd = 1350 kN > 1275 kN, unsatisfactory",
        "The column is not adequate.",
        "Required A = 1350×10³/275 = 4909 mm²",
    ],
)
def test_a_column_that_fails_may_be_failed_in_any_words(line):
    assert "slip" not in verdicts(COLUMN | {"N_Ed": "1350 kN"}, "Nb,Rd = 1275 kN", line)


def test_a_nominal_strength_is_not_compared_with_the_design_load():
    # 192/2.54 = 75.6, F_cr = 32.9, P_n = 474 and 0.9 P_n = 427
    column = {"code": "AISC360-22", "type": "compression", "section": "W10x49", "steel": "A992"}
    column |= {"L": "16 ft", "P_u": "452 kip"}
    assert verdicts(column, "Pn = 32.9(14.4) = 474 kips > 452 kips OK") == ["slip"]
    assert verdicts(column, "φPn = 0.9(474) = 427 kips < 452 kips NOT OK") != ["slip"]


@pytest.mark.parametrize(
    "name", ["Maximum bending moment", "Design moment", "العزم الأقصى", "العزم التصميمي", "لنگر حداکثر"]
)
def test_a_value_may_be_named_in_words(name):
    assert verdicts(SPAN, f"{name} = 38.7 × 6²/12 = 116.1 kNm") == ["slip"]
    assert verdicts(SPAN, f"{name} = 174.2 kNm") == ["correct"]


@pytest.mark.parametrize("name", ["Dead load moment", "عزم الحمل الميت", "لنگر بار مرده"])
def test_words_for_another_load_case_name_no_value(name):
    assert verdicts(SPAN, f"{name} = 12 × 6²/8 = 54 kNm") == ["unplaced"]


@pytest.mark.parametrize("unit", ["كن", "ك.ن", "کیلونیوتن"])
def test_arabic_and_persian_units(unit):
    assert verdicts(TIE, f"Nu,Rd = 579.6 {unit}", f"Npl,Rd = 760 {unit}") == ["correct", "slip"]


def test_each_heading_holds_its_own_axis():
    lines = (
        "Buckling about y-y",
        "χ = 0.866",
        "Nb,Rd = 1860 kN",
        "About z-z",
        "χ = 0.594",
        "Nb,Rd = 1275 kN",
    )
    assert set(verdicts(COLUMN, *lines)) <= {"text", "correct", "rounding"}


def test_a_third_slip_is_not_carried_from_one_of_the_first_two():
    # At 4.5 m: 0.946 has no ε, 1.074 is of curve b, and 0.631 × 2147/1.1 = 1232.
    hand = {"lambda_bar_z": "0.946", "Phi_z": "1.074", "chi_z": "0.631", "N_b_Rd": "1232 kN"}
    found = [own.verdict for own in judged(COLUMN | {"L": "4.5 m"}, hand).marks]
    assert found == ["slip", "slip", "carried", "slip"]

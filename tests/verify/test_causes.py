"""Causes from tables, known formulas and the calculator. Each wrong figure is worked out in its own line."""

import pytest
from marking_solutions import COLUMN, TIE, judged

from calcs.messages import plain

# D = 2.0 + 0.2 + 0.2 = 2.4 cm; U = 1 - 2.82/14 = 0.80
BRACE = {"code": "Mabhas10", "type": "tension", "section": "L10", "steel": "ST37", "P_u": "30 ton"}
BRACE |= {"bolts": {"size": "M20", "count": 3, "p_1": "7 cm"}}
# 0.8*216/2.54 = 68.0
W10 = {"code": "AISC360-22", "type": "compression", "section": "W10x49", "steel": "A992"}
W10 |= {"L": "18 ft", "K": "fixed-pinned", "P_u": "400 kip"}
# w_Ed = 1.35*14 + 1.5*16 = 42.9
BEAM = {"type": "beam", "section": "IPE400", "steel": "S275", "span": "7 m", "restraints": "continuous"}
BEAM |= {"loads": [{"w": "14 kN/m", "case": "dead"}, {"w": "16 kN/m", "case": "imposed"}]}
BEAM |= {"self_weight": False}
# psi = -20/80 = -0.25, C_my = 0.6 - 0.1 = 0.5
FRAME = {"type": "beam-column", "section": "HEB240", "steel": "S275", "L": "5 m", "N_Ed": "800 kN"}
FRAME |= {"M_y_Ed": ["80 kNm", "-20 kNm"], "sway": False}
# f_vw_d = 430/(sqrt(3)*0.85*1.25) = 233.7
WELD = {"type": "joint", "t": "12 mm", "b": "130 mm", "steel": "S275", "N_Ed": "330 kN"}
WELD |= {"welds": {"a": "5 mm", "length": "200 mm"}}
# l_c_end = 1.5 - 0.9375/2 = 1.031, l_c = 3 - 0.9375 = 2.06
LAP = {"code": "AISC360-22", "type": "joint", "t": "1/2 in", "steel": "A36", "P_u": "80 kip"}
LAP |= {"bolts": {"size": "7/8 in", "grade": "A325-N", "count": 2, "lines": 2, "p_1": "3 in", "p_2": "4 in"}}
LAP["bolts"] |= {"e_1": "1.5 in", "e_2": "2 in"}
# 150/4 = 37.5 and 10500*105/24500 = 45
BRACKET = {"type": "joint", "t": "12 mm", "steel": "S275", "N_Ed": "150 kN", "eccentricity": "70 mm"}
BRACKET |= {
    "bolts": {"size": "M20", "grade": "8.8", "count": 4, "e_1": "40 mm", "p_1": "70 mm", "e_2": "45 mm"}
}
# Z = 1.8*2.4^2/6 = 1.728, q = 540/4.32 + 85/1.728 = 174.2
FOOTING = {"type": "custom"}
FOOTING["steps"] = "N = 540 kN\nM = 85 kN*m\nB = 1.8 m\nL = 2.4 m\nA = B*L\nZ = B*L^2/6\nq = N/A + M/Z -> kPa"


def lines(calc, *typed):
    return judged(calc, "\n".join(typed)).lines


def cause(line):
    own = line.marks[0].causes[0]
    return own.kind, plain(own.text), own.likely


@pytest.mark.parametrize(
    ("calc", "line", "kind", "words"),
    [
        (W10, "KL/r = 0.7(18)(12)/2.54 = 59.5", "length", "the theoretical K of 0.7"),
        (W10, "KL/r = 0.65(18)(12)/2.54 = 55.3", "length", "other end conditions"),
        (W10, "Fy = 36 ksi", "grade", "A36"),
        (LAP, "Fnv = 68 ksi", "threads", "68 ksi"),
        (LAP, "Fnv = 90 ksi", "strength", "F_nt for F_nv"),
        (LAP, "lc = 1.5 - 0.9375 = 0.563 in", "formula", "l_c_end taken as e_1-d_h"),
        (FRAME, "Cmy = 0.6 + 0.4(0.25) = 0.7", "diagram", "single and double curvature"),
        (WELD, "Fw,Rd = 233.7 × 0.7 × 5 = 818 N/mm", "leg", "leg and throat"),
        (BRACKET, "Fv,Ed = 37.5 + 45 = 82.5 kN", "formula", "not as vectors"),
        (FOOTING, "Z = 2.4 × 1.8²/6 = 1.296 m³", "exchanged", "B and L exchanged"),
        (COLUMN, "Nb,Rd = 0.594 × 780.8 × 275 = 127.5 kN", "power_of_ten", "A too small by a factor of 10"),
        (BEAM, "δ = 5 × 24 × 7000⁴/(384 × 210000 × 23130×10⁴) = 15.4 mm", "load_case", "1.5*w_Q for w_Q"),
        # 0.9 × 1872 × 430 = 724.5, and 430/√3 × 0.85 × 1.25 = 263.8
        (TIE, "Nu,Rd = 0.9 × 1872 × 430/1.25 = 724.5 kN", "dropped_factor", "1.25 written in the working"),
        (WELD, "fvw,d = 430/(√3 × 0.85 × 1.25) = 263.8 MPa", "arithmetic", "the brackets"),
    ],
)
def test_the_mistake_is_named(calc, line, kind, words):
    found, text, likely = cause(lines(calc, line)[0])
    assert (found, likely) == (kind, True) and words in text


@pytest.mark.parametrize(
    ("calc", "line", "formula"),
    [
        (TIE, "Anet = 2400 - 2 × π × 22²/4 = 1640 mm²", "A_net taken as A-2*pi*d_0^2/4"),
        (FOOTING, "q = (540 + 85)/(4.32 + 1.728) = 103.3 kPa", "q taken as (N+M)/(A+Z)"),
    ],
)
def test_working_of_another_shape_is_put_into_symbols(calc, line, formula):
    assert cause(lines(calc, line)[0]) == ("own_formula", formula, False)


def test_a_wrong_number_keeps_its_own_name_where_a_formula_comes_near_by_chance():
    # 2400/3600 is within 0.2 % of 1/(1.67 × 0.9), the factor of the other design method.
    calc = {"code": "Mabhas10", "type": "tension", "section": "PL300x15", "steel": "ST52", "P_u": "90 ton"}
    assert cause(lines(calc, "φPn (yield) = 0.9 × 2400 × 45 = 97.2 ton")[0])[0] == "grade"


def test_exchanged_load_factors_are_a_slip_within_the_tolerance():
    (line,) = lines(BEAM, "wEd = 1.5 × 14 + 1.35 × 16 = 42.6 kN/m")
    assert line.verdict == "slip" and cause(line)[1] == "the load factors exchanged"


@pytest.mark.parametrize(
    ("calc", "line", "verdict"),
    [
        (BRACE, "D = 2 cm", "slip"),
        (BRACE, "U = 1", "slip"),
        (BRACE, "U = 0.8", "correct"),
        (COLUMN, "χ = 1", "slip"),
        (COLUMN, "χ = 0.6", "correct"),
        # Curve b gives 1.035 where curve c gives 1.088.
        (COLUMN, "Φ = 1.0", "slip"),
        (COLUMN, "Φ = 1.1", "correct"),
        (COLUMN, "Φ = 1.08", "rounding"),
    ],
)
def test_few_digits_do_not_hide_a_slip(calc, line, verdict):
    assert lines(calc, line)[0].verdict == verdict


def test_a_line_is_placed_by_the_use_that_a_later_one_makes_of_it():
    first, second = lines(COLUMN, "red = 0.688", "Nb,Rd = 0.688 × 7808 × 275 = 1477 kN")
    assert (first.verdict, first.marks[0].name, second.verdict) == ("slip", "chi_z", "carried")


def test_a_slip_in_a_part_of_a_formula_is_carried():
    # 1 - 3.5/14 = 0.75
    assert [own.verdict for own in lines(BRACE, "x̄/l = 0.25", "U = 0.75")] == ["slip", "carried"]


@pytest.mark.parametrize(
    "line",
    [
        "Nu,Rd = 579.6 kN -- the holes govern",
        "Nu,Rd = 579.6 kN  <- at the holes",
        "Nu,Rd = 579.6 kN # 6.2.3",
        "Nu,Rd = 579.6 kN (S275)",
        "Nult,Rd = Anet · fu · 0,9/γM2 = 1872 · 430 · 0,9/1,25 = 579,6 kN",
        "Nu,Rd = 0.9 {Anet}* fu ?/γM2 = 0.9 × 1872 × 430/1.25 = 579.6 kN",
    ],
)
def test_remarks_and_unread_symbols_do_not_hide_the_numbers(line):
    assert [(own.name, own.verdict) for own in lines(TIE, line)[0].marks] == [("N_u_Rd", "correct")]


def test_a_point_in_a_sections_name_does_not_undo_the_decimal_comma():
    typed = ("A = 7808 mm² (not CHS168.3x8)", "ε = 0,924", "λ1 = 86,8", "λ̄z = 0,91", "α = 0,49", "Φ = 1,088")
    assert {own.verdict for own in lines(COLUMN, *typed)} == {"correct"}


@pytest.mark.parametrize(("force", "ratio", "verdict"), [(250, 0.443, "rounding"), (350, 0.62, "slip")])
def test_a_check_may_be_left_out_unless_it_fails(force, ratio, verdict):
    # Six bolts take 6 × 94.08 = 564.5 kN, and the plate 0.9 × (150 - 44) × 10 × 430/1.25 = 328 kN.
    calc = {"type": "joint", "steel": "S275", "t": "10 mm", "N_Ed": f"{force} kN"}
    calc["bolts"] = {"size": "M20", "grade": "8.8", "count": 3, "lines": 2}
    calc["bolts"] |= {"e_1": "45 mm", "p_1": "70 mm", "e_2": "45 mm", "p_2": "60 mm"}
    *_, line = lines(calc, "Fv,Rd = 94.1 kN", "FRd = 564.5 kN", f"utilisation = {ratio}")
    assert line.verdict == verdict
    assert verdict == "slip" or "0.762" in plain(line.marks[0].note)


def test_a_number_that_is_not_recognised_has_no_likely_cause():
    kind, _, likely = cause(lines(W10, "KL/r = 0.8(13)(12)/2.54 = 49.1")[0])
    assert (kind, likely) == ("wrong_number", False)

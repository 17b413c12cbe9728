from fractions import Fraction

import pytest

from calcsheet.case.assemble import ORIGIN
from calcsheet.formula.evaluate import evaluate
from calcsheet.formula.plain import plain
from calcsheet.formula.units import SI, US
from tests.case.texts import SIMPLE, SPANS, in_beam, table
from tests.typed import read


def supports(text):
    return [(support.name, support.kind, support.at.si) for support in read(text).supports]


def test_the_smallest_case():
    case = read(SIMPLE)
    assert (case.length.si, case.E.si, case.I.si) == (10, 210 * 10**9, Fraction(45730, 10**8))
    assert case.loads[0].positions == (ORIGIN, case.length)
    assert [(value.key, value.line, value.text) for value in case.typed] == [
        ("beam.length", 3, "10 m"),
        ("beam.E", 5, "210 kN/mm²"),
        ("beam.I", 6, "45730 cm⁴"),
        ("load[1].value", 9, "15 kN/m"),
    ]
    assert [limit.text for limit in case.limits + case.cantilever_limits] == ["span/250"] * 2
    assert (case.sheet.units, case.sheet.paper, case.warnings) == (SI, "A4", ())


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Simply Supported", [("A", "pin", 0), ("B", "roller", 10)]),
        ("cantilever", [("A", "fixed", 0)]),
        ("cantilever right", [("A", "fixed", 10)]),
        ("propped", [("A", "fixed", 0), ("B", "roller", 10)]),
        ("ENCASTRE", [("A", "fixed", 0), ("B", "fixed", 10)]),
    ],
)
def test_arrangements(word, expected):
    assert supports(SIMPLE.replace('supports = "simple"', f'Supports = "{word}"')) == expected


def test_a_support_changes_the_one_at_a_span_end_and_adds_one_elsewhere():
    text = SPANS + table("support", at="0", type="fixed") + table("support", at="4000 mm", name="C")
    text += table("support", at="7 m", type="spring", stiffness="5 kN/mm")
    assert supports(text) == [("A", "fixed", 0), ("C", "roller", 4), ("D", "spring", 7), ("E", "roller", 10)]


def test_names_run_past_z():
    names = [name for name, _, _ in supports(SPANS.replace('"4 m", "6 m"', '"1 m",' * 27))]
    assert names[-3:] == ["Z", "AA", "AB"]


def test_total_and_factor_are_built_up():
    text = SIMPLE.replace('value = "15 kN/m"', 'total = "60 kN"\nfrom = "2 m"\nto = "6 m"\nfactor = 1.35')
    (value,) = read(text).loads[0].values
    assert value.si == evaluate(value.formula) == 20250
    assert plain(value.formula) == "1.35 × (60 kN/(6 m − 2 m))"


def test_a_toml_float_has_a_decimal_point_whatever_decimal_says():
    assert read('decimal = ","\n' + SIMPLE + "factor = 1.500").loads[0].values[0].si == 22500


def test_a_segment_takes_what_it_lacks_from_the_beam():
    case = read(SIMPLE + table("segment", from_="0", to="2 m", I="1 m4"))
    assert (case.segments[0].E, case.segments[0].I.si) == (case.E, 1)


def test_a_load_at_the_very_end_is_on_the_beam_and_feet_make_a_us_sheet():
    case = read(SIMPLE.replace("10 m", "12 ft") + table("load", type="point", at="144 in", value="2 k"))
    assert case.loads[1].positions[0].si == case.length.si
    assert (case.sheet.units, case.sheet.paper, case.warnings) == (US, "letter", ())


def test_settlement_alone_is_a_case():
    assert read(SPANS.partition("[[load]]")[0] + table("support", at="4 m", settlement="5 mm")).loads == ()


def test_limits():
    case = read(SIMPLE + '[check]\nlimit = ["L/360", "20 mm"]\ncantilever_limit = "None"\nat = [0, "5 m"]')
    assert [evaluate(limit.formula, {"span": Fraction(9)}) for limit in case.limits] == [
        Fraction(1, 40),
        Fraction(1, 50),
    ]
    assert case.cantilever_limits == ()
    assert [position.si for position in case.report_at] == [0, 5]


def test_numbers_and_dates_in_the_title_block_stand_as_typed():
    sheet = read(SIMPLE + "[sheet]\njob = 2041\nrevision = 1.10\ndate = 2025-03-01").sheet
    assert (sheet.job, sheet.revision, sheet.date) == ("2041", "1.10", "2025-03-01")


def test_controls_and_direction_marks_do_not_survive():
    case = read(SIMPLE.replace('"B1"', '"Bé\\u001b\\u202e1\\nΩ"\nnotes = "a\\u0007\\r\\nb"'))
    assert (case.title, case.notes) == ("Bé1 Ω", "a\nb")


def test_lines_are_found_in_every_form_of_toml():
    case = read(
        'notes = """\n[beam]\nE = "x" \\""" \n"""\n'
        "load = [ # ] {\n{ type = 'udl', 'value' = '1 kN/m' },\n"
        '{type="udl",value="2 kN/m",factor=2}]\n'
        'beam.spans = [\n"4 m", # "5 m"\n"6 m"]\nbeam . "E" = "9 GPa"\nbeam.I = "1 m4"'
    )
    assert [value.line for value in case.typed] == [6, 7, 9, 10, 11, 12]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (SIMPLE.replace("45730", "45,730"), "number-reading", "45,730 in beam.I was read as 45730"),
        (SIMPLE.replace("10 m", "10.000 mm"), "number-reading", "10.000 in beam.length was read as 10,"),
        (SIMPLE.replace("kN/mm²", "N/mm²"), "modulus", "210 N/mm²"),
        (SIMPLE + '[check]\nlimit = "20 m"', "loose-limit", "20 m"),
        (SIMPLE + table("load", type="point", at="1 m", value="5 k"), "kip", "5 k"),
        (SPANS + table("support", at="4.01 m", type="pin"), "close-supports", "beside the one at 4 m"),
    ],
)
def test_warnings(text, code, words):
    (warning,) = read(text).warnings
    assert warning.code == code and words in warning.message


@pytest.mark.parametrize(
    "text",
    [
        SIMPLE.replace("10 m", "4.250 m"),
        SIMPLE.replace("45730", "45,730").replace("10 m", "10.5 m"),
        'decimal = "."\n' + SIMPLE.replace("45730", "45,730"),
        SIMPLE.replace("210 kN/mm²", "0.5 GPa"),
        SIMPLE.replace("210 kN/mm²", "1000 GPa"),
    ],
)
def test_no_warning(text):
    assert read(text).warnings == ()


def test_a_hinge_in_a_continuous_beam():
    assert [hinge.si for hinge in read(in_beam('hinges = "5 m"', SPANS)).hinges] == [5]

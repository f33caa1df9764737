"""Hazard: PEER's verification cases, closed forms, and the sheets and files that feed it."""

import math
from statistics import NormalDist

import peer_cases
import pytest
from books import at, live, stored
from hosts.iron import Iron
from pytest import approx

from xl_trifunac import TrifunacError
from xl_trifunac import udfs as u
from xl_trifunac.book.build import lay_out
from xl_trifunac.files.scenarios.read import read_scenarios
from xl_trifunac.files.sources import read_sources
from xl_trifunac.handoff.convert import hand_off
from xl_trifunac.hazard.curve import HazardCurve
from xl_trifunac.models import boore_2014, response_spectrum
from xl_trifunac.models.site_classes import ground
from xl_trifunac.models.sources import COLUMNS
from xl_trifunac.models.trifunac_1976 import peaks

PHI = NormalDist().cdf
POINT = ["point", 30, 40, None, None, None, 10, 10, 6.5, 6.5, None, 0.01]
ROWS = [[each.kind.name, *(None if x != x else x for x in each[1:])] for each in read_sources().sources]
HEADER = ",".join(COLUMNS)


@pytest.mark.parametrize("case", ["1", "8a", "8b", "8c", "10", "11"])
def test_peers_cases(case):
    levels, sites = peer_cases.published(case)
    for longitude, latitude, theirs in sites:
        ours, counted = peer_cases.probabilities(case, longitude, latitude, levels), theirs >= 1e-5
        assert ours[counted] == approx(theirs[counted], rel=0.06 if case == "11" else 0.025), (longitude, latitude)
        assert ours[~counted].max(initial=0) < 1.1e-5


@pytest.mark.reference
@pytest.mark.parametrize(
    ("measure", "model", "predicted"),
    [
        ("acc", "trifunac", lambda z: u.PEAK_ACC(6.5, 50, "alluvium") * 10 ** (0.30 * z)),
        ("vel", "trifunac", lambda z: u.PEAK_VEL(6.5, 50, "alluvium") * 10 ** (0.40 * z)),
        (
            0.5,
            "trifunac",
            lambda z: u.PSA_SPECTRUM(6.5, 50, 10, u.SITE_CLASS(300, "sediment_depth"), 2, 0, PHI(z), 0.5),
        ),
        ("vel", "boore", lambda z: u.BOORE_PEAK("vel", 6.5, 50, 300, None, PHI(z))),
        (0.6, "boore", lambda z: u.BOORE_PSA(6.5, 50, 300, None, PHI(z), 0.6)),
    ],
)
def test_one_point_source_in_closed_form(measure, model, predicted):
    level, rate = predicted(1.5), 0.01 * PHI(-1.5)
    assert u.HAZARD_RATE([POINT], measure, level, 300, model) == approx(rate)
    assert u.HAZARD_RATE([POINT], measure, level, 300, model, None, 2) == approx(0.01 * (PHI(2) - PHI(1.5)) / PHI(2))
    assert u.HAZARD_RATE([POINT], measure, level, 300, model, None, 1) == 0
    assert u.HAZARD_LEVEL([POINT], measure, 1 / rate, 300, model) == approx(level)
    assert [row[1] for row in u.HAZARD_SCENARIO([POINT], measure, 1 / rate, 300, model)] == approx([6.5, 50, 1.5, 1, 0])


@pytest.mark.parametrize("model", ["trifunac", "boore"])
def test_the_level_inverts_the_rate(model):
    measures, years = [["acc"], ["vel"], [0.2], [3]], [[50, 475, 10_000]]
    levels = u.HAZARD_LEVEL(ROWS, measures, years, 400, model, None, 3)
    assert u.HAZARD_RATE(ROWS, measures, levels, 400, model, None, 3) == [approx([1 / each for each in years[0]])] * 4


@pytest.mark.parametrize("model", [peaks.model(0), response_spectrum.model(1.0), boore_2014.model(1.0)], ids=range(3))
def test_a_finer_grid_moves_no_level(model):
    for sources in (read_sources().sources, read_sources().sources[:1], read_sources().sources[3:4]):
        usual, fine = (HazardCurve.of(sources, model, ground(400.0), fineness=each) for each in (1, 2))
        assert [usual.level(years) for years in (100, 2475)] == approx(
            [fine.level(years) for years in (100, 2475)], rel=0.01
        )


def test_the_check():
    def check(rows, *rest):
        return u.TRIFUNAC_CHECK("HAZARD_LEVEL", rows, "acc", *(rest or (475,)))

    assert check([list(COLUMNS), POINT, [None] * 12]) == "OK"
    assert check([POINT, [*POINT[:9], 6, None, 0.01]]).startswith("Source row 2: ")
    assert "over a quarter" in check([["point", 3, 4, *POINT[3:]]])
    assert "add nothing" in check([POINT, ["point", 700, 0, *POINT[3:]]])
    assert "rarer" in check([POINT], 50)
    assert "limit is 200" in check([POINT] * 201)
    assert u.HAZARD_RATE([["point", 0, 0, None, None, None, 0, 0, 3, 3, None, 1]], 1, 1e-6) == approx(1)


@pytest.fixture
def read(tmp_path):
    def reader(content):
        (tmp_path / "sources.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return [
            [None if cell != cell else cell for cell in each] for each in read_sources(tmp_path / "sources.csv").sources
        ]

    return reader


@pytest.mark.parametrize(
    "content",
    [
        f"{HEADER}\npoint,30,40,,,,10,10,6.5,6.5,,0.01\n".encode("utf-16"),
        "My sources\n\nType;X;Y;Top;Bottom;Mmin;Mmax;Annual rate\n Point ;30;40;10;10;6,5;6,5;0,01\n;;;\n",
        "rate (1/yr)\tkind\tx (m)\ty_km\ttop\tbottom\tm_min\tm_max\tnote\n"
        "1e-2\tpoint\t30000\t40\t10\t10\t6.5\t6.5\tok\n",
    ],
    ids=range(3),
)
def test_the_same_source_however_it_is_saved(read, content):
    assert read(content) == [[0, *POINT[1:]]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"{HEADER}\npoint,thirty,40,,,,10,10,6.5,6.5,,0.01\n", "row 2, column B"),
        (f"{HEADER}\nfault,30,40,,,,0,10,6.5,6.5,,0.01\n", "row 2: x2 is blank"),
        ("kind,x,y,top,bottom,m_min,m_max\n", "no column for rate"),
        ("kind,x (deg),y,top,bottom,m_min,m_max,rate\n", "column B.*km"),
        ("kind,x,y,top,bottom,m_min,m_max,rate (mm/yr)\n", "earthquakes a year"),
        (f"{HEADER}\n" + "point,30,40,,,,10,10,6.5,6.5,,0.01\n" * 201, "1 to 200"),
    ],
    ids=range(6),
)
def test_refusals_name_the_cause(read, content, cause):
    with pytest.raises(TrifunacError, match=cause):
        read(content)


@pytest.fixture(scope="module")
def book():
    return lay_out(read_scenarios().scenarios, (), read_sources()).to_bytes()


def test_the_hazard_sheet(book):
    cell = live(book, Hazard_design_years=2475, Response_target="Uniform hazard", Response_period=2).evaluate
    both = [
        u.HAZARD_LEVEL(ROWS, measure, 2475, 360, model, "g")
        for measure in ("acc", 2)
        for model in ("boore", "trifunac")
    ]
    assert [cell(f"Hazard!{address}") for address in ("E34", "G34", "E35", "G35")] == approx(both)
    own = u.HAZARD_SOURCES(ROWS, 2, 2475, 360, "boore")
    level = u.HAZARD_LEVEL(ROWS, 2, 2475, 360, "boore")
    shares = [2475 * u.HAZARD_RATE([row], 2, level, 360, "boore") for row in ROWS]
    assert [cell(f"Sources!O{7 + n}") for n in range(5)] == approx(shares)
    _, _, distance, _ = max(own)
    offered = [cell(f"INDEX(Hazard_offer,1,{column})") for column in (2, 3, 5, 7, 11)]
    assert offered == [7.4, round(distance, 1), "alluvium", "deep", round(distance, 1)]
    assert sorted(shares)[-2] < 0.2
    assert "second source" not in cell("Hazard_offer_remarks")
    _, (share, magnitude, _, _), *_ = sorted(u.HAZARD_SOURCES(ROWS, 1, 475, 360, "boore"), reverse=True)
    assert f"no. 1 gives {share:.0%} of the rate, with M {magnitude:.2f}" in live(book).evaluate("Hazard_offer_remarks")
    assert cell("Response!I17") == approx(both[2])
    assert "2475 years, by Boore et al." in cell("Target_title")
    assert live(book, [("Sources", "L8", 3.0)]).evaluate("Sources!A5").startswith("Source row 2")


def test_the_sheet_passes_cautions_to_the_target(book):
    inputs = {"Hazard_design_years": 100_000, "Hazard_model": "trifunac", "Hazard_vs30": 500}
    cell = live(book, **inputs, Response_target="Uniform hazard").evaluate
    assert "stiff soil at 1 to 3 s" in cell("Target_title")
    assert "over twice the level that Boore" in cell("Target_title")


@pytest.mark.parametrize(
    ("model", "years", "period", "is_reproduced"),
    [
        ("boore", 2475, 2, True),
        ("trifunac", 475, 1, True),
        ("boore", 475, None, True),
        ("trifunac", 100_000, 1, False),
        ("boore", 100_000, 0.1, False),
    ],
)
def test_the_offered_earthquake_gives_the_hazards_level_or_says_by_what_factor_it_misses(
    book, model, years, period, is_reproduced
):
    cell = live(book, Hazard_model=model, Hazard_design_years=years, Response_period=period).evaluate
    name, magnitude, distance, depth, site, sediments, soil, _, p = (
        cell(f"INDEX(Hazard_offer,1,{column})") for column in range(1, 10)
    )
    if period:
        motion = u.PSA_SPECTRUM(magnitude, distance, depth, sediments, soil, "H", p, period)
    else:
        motion = u.PEAK_ACC(magnitude, distance, site, "H", p)
    ratio = motion / u.HAZARD_LEVEL(ROWS, period or "acc", years, 360, model)
    if is_reproduced:
        assert ratio == approx(1, abs=0.005)
        assert f"(the {years}-year " in name
        assert "No p reproduces" not in cell("Hazard_offer_remarks")
    else:
        assert p == (0.95 if ratio < 1 else 0.05)
        assert f"({round(ratio, 2):g} times the {years}-year " in name
        assert f"gives {round(ratio, 2):g} times the hazard's" in cell("Hazard_offer_remarks")


def test_the_magnitude_for_liquefaction_does_not_follow_the_structures_period(book):
    cell = live(book, Response_period=2, Hazard_measure="vel").evaluate
    for column, model in (("E", "boore"), ("G", "trifunac")):
        assert cell(f"Hazard!{column}36") == approx(u.HAZARD_LEVEL(ROWS, "acc", 475, 360, model, "g"))
        assert cell(f"Hazard!{column}37") == approx(u.HAZARD_SCENARIO(ROWS, "acc", 475, 360, model)[0][1])


@pytest.mark.parametrize(
    ("typed", "label", "units"),
    [
        (" vel", "peak velocity", "cm/s"),
        ("P G V", "peak velocity", "cm/s"),
        ("0.2", "PSA at 0.2 s", "g"),
        (" PGA", "peak acceleration", "g"),
    ],
)
def test_a_measure_is_labelled_as_the_functions_read_it(book, typed, label, units):
    cell = live(book, Hazard_measure=typed).evaluate
    assert cell("Hazard!A34") == f"The curves: {label} ({units})"
    assert cell("Hazard!E34") == approx(u.HAZARD_LEVEL(ROWS, typed, 475, 360, "boore", units))


def test_a_model_that_the_sheet_would_mislabel_gives_no_hazard(book):
    cell = live(book, Hazard_model=" boore").evaluate
    assert cell("Hazard_check").startswith('model is "not in the list"')


@pytest.mark.parametrize(("component", "p"), [("horizontal", 0.86), ("V", 0.3), (None, None)])
def test_design_shows_the_scenario_at_its_own_component_and_p(book, component, p):
    cell = live(book, [("Scenarios", "I8", component), ("Scenarios", "J8", p)], Design_pick="1: ").evaluate
    scenario = [cell(f"Design_{name}") for name in ("magnitude", "distance", "site")]
    assert cell("Design!I13") == (p or 0.5)
    assert cell("Design!I14") == approx(u.PEAK_ACC(*scenario, component, p, "g"))
    assert (cell("Design!I17") == "–") == (component == "V")


def test_the_sources_sheet_shows_what_was_converted(tmp_path):
    (tmp_path / "sources.csv").write_text("kind,lon,lat,top,bottom,m_min,m_max,recurrence\npoint,13,42,5,5,6,6,250")
    values = stored(
        lay_out(read_scenarios().scenarios, (), read_sources(tmp_path / "sources.csv", at="42.3,13")).to_bytes()
    )
    assert [at(values, "Sources", f"{c}7") for c in "DEN"] == [0, -33.36, 0.004]
    assert at(values, "Sources", "P7") == "lon 13, lat 42; site at lon 13, lat 42.3; recurrence 250 years"


@pytest.mark.slow
def test_a_hand_off_freezes_the_hazard_and_says_when_it_is_stale(book, tmp_path):
    data, report = hand_off(book, values=False)
    assert report.frozen
    assert all("HAZARD_" in each.formula for each in report.frozen)
    assert not report.warnings
    (tmp_path / "book.xlsx").write_bytes(data)
    iron = Iron(tmp_path / "book.xlsx").edit([("Response", "B7", "Uniform hazard"), ("Start", "B9", "cm/s² and cm")])
    assert "FROZEN" not in iron.value("Hazard", "A8")
    assert math.isclose(iron.value("Response", "I17"), u.HAZARD_LEVEL(ROWS, 1, 475, 360, "boore"))
    iron.edit([("Response", "E7", 2.0)])
    assert "another structure's period" in iron.value("Hazard", "A52")
    assert iron.value("Hazard", "B51") == "n/a"
    assert math.isclose(iron.value("Response", "I17"), u.HAZARD_LEVEL(ROWS, 2, 475, 360, "boore"))
    iron.edit([("Sources", "N7", 0.5)])
    assert "FROZEN" in iron.value("Hazard", "A8")
    assert iron.value("Response", "I17") == "n/a"


@pytest.mark.slow
def test_new_adds_the_sheets_only_when_asked(cli, tmp_path, portable_template):
    assert "Hazard" not in stored(portable_template.read_bytes())
    assert cli("new", tmp_path / "a.xlsx", "--hazard").returncode == 0
    assert cli("new", tmp_path / "b.xlsx", "--sources", tmp_path / "a.xlsx").returncode == 0
    assert stored((tmp_path / "a.xlsx").read_bytes()) == stored((tmp_path / "b.xlsx").read_bytes())

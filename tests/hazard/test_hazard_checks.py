"""A hazard result uses the site that it is given, and its check says what is doubtful about it."""

from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx

import xl_trifunac as api
from xl_trifunac import udfs as u

PHI = NormalDist().cdf


def point(magnitude=6.5, distance=50, depth=10, rate=0.01):
    return ["point", distance, 0, None, None, None, depth, depth, magnitude, magnitude, None, rate]


def check(sources, measure="acc", function="HAZARD_LEVEL", **named):
    rest = [named.get(name) for name in ("vs30", "model", "units", "truncation", "site", "sediment_depth", "soil")]
    return u.TRIFUNAC_CHECK(function, sources, measure, named.get("value", 200), *rest)


DEEP_BASIN = u.SITE_CLASS(300, "sediment_depth")


@pytest.mark.reference
@pytest.mark.parametrize(
    ("measure", "named", "median"),
    [
        (1, {"site": "alluvium"}, u.PSA_SPECTRUM(6.5, 50, 10, DEEP_BASIN, "deep", "H", 0.5, 1)),
        (1, {"soil": "stiff", "sediment_depth": 3}, u.PSA_SPECTRUM(6.5, 50, 10, 3, "stiff", "H", 0.5, 1)),
        ("acc", {"soil": "deep"}, u.PEAK_ACC(6.5, 50, "alluvium")),
        ("vel", {"site": "intermediate", "vs30": 900}, u.PEAK_VEL(6.5, 50, "intermediate")),
        (1, {"site": "alluvium", "model": "boore"}, u.BOORE_PSA(6.5, 50, 300, None, 0.5, 1)),
        ("acc", {"soil": "stiff", "model": "boore"}, u.BOORE_PEAK("acc", 6.5, 50, 550)),
        ("acc", {"model": "boore"}, u.BOORE_PEAK("acc", 6.5, 50, 760)),
    ],
)
def test_the_site_reaches_every_model(measure, named, median):
    """Half of a source's earthquakes exceed their median."""
    assert api.hazard_level([point()], measure, 200, **named) == approx(median)


@pytest.mark.parametrize(
    ("sources", "measure", "named", "words"),
    [
        ([point()], 1, {"vs30": 760, "site": "alluvium"}, "site is not used"),
        ([point()], "acc", {"model": "boore", "sediment_depth": 2}, "sediment_depth is not used"),
        ([point()], 1, {"model": "boore", "site": "alluvium"}, "typical of the class"),
        ([point(depth=60)], 1, {"vs30": 300}, "under 20 km deep"),
        ([point()], 3, {"vs30": 500}, "stiff soil at 1 to 3 s"),
        ([point()], 3, {"vs30": 900}, "low on rock"),
        ([point()], 8, {"vs30": 300}, "beyond 5 s"),
        ([point()], 1, {"soil": "deep", "sediment_depth": 9}, "in sediment depth: over 6 km"),
        ([point(7.5)], "vel", {"vs30": 300}, "above M 7"),
        ([point(distance=8)], 1, {"vs30": 300}, "Part of the hazard is extrapolated and likely too low"),
        ([point()], "acc", {"model": "boore", "vs30": 100}, "from 150 to 1500"),
        ([point(distance=2)], "acc", {"vs30": 300}, "over twice the level that Boore"),
        ([["fault", 21, -20, 21, 280, None, 0, 15, 7.7, 7.7, None, 0.01]], "acc", {"vs30": 300}, "under half"),
        ([point(rate=250)], "acc", {}, "Source row 1 looks wrong: the rate looks like an interval"),
        (
            [point(), ["fault", 13.2, 42.5, 13.6, 42.2, None, 0, 15, 5, 7, 1, 0.02]],
            "acc",
            {},
            "row 2 looks wrong: the fault is too",
        ),
        ([["fault", 10, 0, 10, 40, None, 0, 15, 6.8, 6.8, None, 0.5]], "acc", {}, "slip of over 100 mm"),
        ([point(distance=42), point(distance=42.6)], "acc", {}, "look like degrees"),
        ([point()], "acc", {"function": "HAZARD_RATE", "value": 0.3}, 'give units "g"'),
        ([point()], "acc", {"function": "HAZARD_RATE", "value": 300, "units": "g"}, "over 20 g"),
    ],
)
def test_a_doubtful_hazard_is_flagged(sources, measure, named, words):
    assert words in check(sources, measure, **named)


def test_the_models_are_said_to_differ_only_beyond_a_factor_of_two():
    seen = set()
    for distance in (3, 10, 30, 80):
        sources = [point(distance=distance)]
        ratio = u.PEAK_ACC(6.5, distance, 0) / u.BOORE_PEAK("acc", 6.5, distance, 300)
        assert ("over twice" in check(sources, vs30=300)) == (ratio > 2)
        assert "Boore" not in check(sources, vs30=300, model="boore")
        seen.add(ratio > 2)
    assert seen == {True, False}


def test_a_minor_sources_weakness_is_not_held_against_the_result():
    assert check([point(), point(distance=60, depth=60, rate=1e-4)], 1, vs30=300) == "OK"


def test_a_range_of_checks_keeps_whole_cautions_within_excels_limit():
    sources = [point(7.7, 5, 60, rate=250)]
    ((cut,), _) = check(sources, [[4], [4.5]], vs30=900, site="rock", sediment_depth=9)
    *kept, ending = cut.split(". ")
    whole = check(sources, 4, vs30=900, site="rock", sediment_depth=9)
    assert len(cut) < 255
    assert len(kept) > 3
    assert all(f"{headline}:" in whole for headline in kept)
    assert ending == "There are more cautions: check this case alone."


@pytest.mark.reference
def test_each_source_has_its_own_earthquake():
    sources, level = [point(5.5, 25, rate=0.05), point(7.45, 120), point(7, 500)], 150
    medians = [u.BOORE_PEAK("acc", m, r, 400) for m, r in ((5.5, 25), (7.45, 120))]
    uppers = [u.BOORE_PEAK("acc", m, r, 400, None, PHI(1)) for m, r in ((5.5, 25), (7.45, 120))]
    epsilons = np.log(level / np.array(medians)) / np.log(np.divide(uppers, medians))
    rates = np.array([0.05 * PHI(-epsilons[0]), 0.01 * PHI(-epsilons[1])])
    near, far, beyond = u.HAZARD_SOURCES(sources, "acc", 1 / rates.sum(), 400, "boore")
    assert near == approx([rates[0] / rates.sum(), 5.5, 25, epsilons[0]])
    assert far == approx([rates[1] / rates.sum(), 7.45, 120, epsilons[1]])
    assert beyond == [0, "#N/A", "#N/A", "#N/A"]
    assert np.isnan(api.hazard_sources(sources, "acc", 475, 400, "boore")[2, 1:]).all()
    assert u.HAZARD_SOURCES(sources, "acc", 2) == "#NUM!"
    assert u.HAZARD_SOURCES(sources, [1, 2], 475) == "#VALUE!"


def test_a_mean_that_no_source_makes_is_flagged():
    def verdict(*sources):
        return check(list(sources), 1, "HAZARD_SCENARIO", vs30=400, model="boore", value=475)

    assert "no source makes" in verdict(point(5.5, 25, rate=0.2), point(7.45, 120))
    assert verdict(point(6.5, 40), point(6.7, 50)) == "OK"


def test_the_word_spectrum_gives_the_uniform_hazard_spectrum():
    table = np.array(u.HAZARD_LEVEL([point()], "spectrum", 200, 400, "boore"))
    assert table[[0, -1], 0].tolist() == [0.01, 10]
    assert table[:, 1] == approx(api.boore_psa(6.5, 50, 400, periods=table[:, 0]))
    assert u.HAZARD_LEVEL([point()], None, 200) == "#N/A"


WIDE = ["area", 0, 0, None, None, 500, 0, 100, 3, 8, 1, 0.1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([WIDE] * 200, 1, 475), "GB of memory"),
        (([WIDE] * 5, 1, 475, np.linspace(200, 900, 2000).tolist()), "the limit is 20 s"),
        (([WIDE] * 100, "acc", np.linspace(100, 5000, 10_000).tolist()), "the limit is 20 s"),
    ],
    ids=range(3),
)
def test_too_much_work_is_refused_before_any_is_done(monkeypatch, arguments, words):
    monkeypatch.setattr("xl_trifunac.hazard.study.Catalogue", None)
    assert u.HAZARD_LEVEL(*arguments) == "#VALUE!"
    assert words in u.TRIFUNAC_CHECK("HAZARD_LEVEL", *arguments)

"""Sources in degrees, by interval or by slip rate, and in DataFrames."""

import numpy as np
import pandas as pd
import pytest
from conftest import CASES
from pytest import approx
from scipy.integrate import quad

import xl_trifunac as api
from xl_trifunac import TrifunacError
from xl_trifunac.files.scenarios.read import read_scenarios
from xl_trifunac.files.sources import EXAMPLE_SOURCES, read_sources

DEGREES, INTERVAL = ((CASES / "selection" / f"sources_{name}.csv").read_text() for name in ("degrees", "recurrence"))
HEADED_IN_DEGREES = DEGREES.replace("x,y,x2,y2", "lon,lat,lon2,lat2")
AT = "42.35,13.40"
FAULT = "kind,x,y,x2,y2,top,bottom,m_min,m_max,b,slip_rate (mm/yr)\nfault,5,0,5,25,0,12,{},6.5,0.9,2\n"


@pytest.fixture
def read(tmp_path):
    def reader(content, at=None):
        (tmp_path / "sources.csv").write_text(content)
        return read_sources(tmp_path / "sources.csv", at=at)

    return reader


def test_degrees_are_doubted_as_km_and_converted_when_headed_so(read):
    assert "look like degrees" in read(DEGREES, AT).notes[0]
    found = read(HEADED_IN_DEGREES, AT)
    km_in_a_degree = 6371 * np.pi / 180
    east, north = -0.2 * km_in_a_degree * np.cos(np.radians(42.5)), 0.15 * km_in_a_degree
    assert found.sources[0][1:3] == approx((east, north), abs=0.03)
    assert found.notes == []
    assert found.converted_from == ["lon 13.2, lat 42.5; lon2 13.6, lat2 42.2; site at lon 13.4, lat 42.35"]
    assert api.hazard_level(found.sources, "acc", 475, 760, "boore", "g") == approx(0.51, abs=0.01)
    assert "if they are degrees" in read("kind,x,y,top,bottom,m_min,m_max,rate\npoint,13,42,5,5,6,6,0.01", AT).notes[0]


def test_an_interval_is_doubted_as_a_rate_and_converted_when_headed_so(read):
    assert "looks like an interval" in read(INTERVAL).notes[0]
    found = read(INTERVAL.replace("rate", "recurrence (years)"))
    assert (found.sources[0].rate, found.notes, found.converted_from) == (0.004, [], ["recurrence 250 years"])


@pytest.mark.reference
def test_a_slip_rate_balances_the_moment(read):
    """The first is PEER's case 1, whose rate is published."""
    assert read(FAULT.format(6.5)).sources[0].rate == approx(0.0028528, rel=1e-4)
    moment = quad(lambda m: 10 ** (1.5 * m + 16.05 - 0.9 * m), 5, 6.5)[0] / quad(lambda m: 10 ** (-0.9 * m), 5, 6.5)[0]
    assert read(FAULT.format(5)).sources[0].rate * moment == approx(3e11 * 25e5 * 12e5 * 0.2)


@pytest.mark.parametrize(
    ("content", "at", "cause"),
    [
        (HEADED_IN_DEGREES, None, "give `at`"),
        (HEADED_IN_DEGREES, "13.40,42.35", "latitude first"),
        (HEADED_IN_DEGREES.replace("42.5", "142.5"), AT, "row 2, column D: lat is 142.5"),
        (INTERVAL.replace("rate", "rate,recurrence").replace("250", "0.01,250"), None, "rate and recurrence are both"),
        (FAULT.format(6.5).replace("fault", "point"), None, "only a fault"),
        (FAULT.format(6.5).replace("mm/yr", "cm/yr"), None, "in mm a year"),
        (INTERVAL.replace("250", "2500"), None, "not the years between them"),
        ('<?xml version="1.0"?>\n<nrml><sourceModel name="a, b"/></nrml>', None, "NRML, which is XML"),
        ('{\n "type": "FeatureCollection",\n "name": "faults", "features": []}', None, "GeoJSON"),
    ],
    ids=range(9),
)
def test_refusals_name_the_cause(read, content, at, cause):
    with pytest.raises(TrifunacError, match=cause):
        read(content, at)


def test_a_catalogue_in_geojson_is_refused_as_that(tmp_path):
    (tmp_path / "query.json").write_text('{"type":"FeatureCollection","features":[{"mag":5,"place":"x"}]}')
    with pytest.raises(TrifunacError, match="GeoJSON"):
        read_scenarios(tmp_path / "query.json")


def test_a_cell_that_its_kind_does_not_use_is_pointed_out(read):
    assert read(DEGREES.replace("fault,13", "point,13")).notes == [
        "these cells of the sources are not used: x2 where the kind is point, y2 where the kind is point"
    ]


def test_a_data_frame_is_read_by_its_labels():
    frame = pd.read_csv(EXAMPLE_SOURCES)
    unlabelled = frame.drop(columns="name").to_numpy()
    expected = api.hazard_level(unlabelled, "acc", 475)
    for sources in (frame, frame[frame.columns[::-1]], pd.DataFrame(unlabelled), EXAMPLE_SOURCES, str(EXAMPLE_SOURCES)):
        assert api.hazard_level(sources, "acc", 475) == expected
        assert api.trifunac_check("hazard_level", sources, "acc", 475) == api.trifunac_check(
            "hazard_level", unlabelled, "acc", 475
        )
    with pytest.raises(TrifunacError, match="no column for top"):
        api.hazard_level(frame.rename(columns={"top": "ceiling"}), "acc", 475)

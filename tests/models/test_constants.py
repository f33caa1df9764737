"""Every named constant, against the place that states it."""

import pytest
from pytest import approx

from xl_trifunac import udfs as u
from xl_trifunac.core.tables import CONSTANTS
from xl_trifunac.models import boore_2014, response_spectrum, sources
from xl_trifunac.models.codes import HORIZONTAL
from xl_trifunac.models.interface import Case, Distance
from xl_trifunac.models.site_classes import TYPICAL_VS30, ground
from xl_trifunac.models.trifunac_1976 import peaks
from xl_trifunac.models.trifunac_1993 import spectra
from xl_trifunac.records import measures, motion

pytestmark = pytest.mark.reference

STATED = {
    "by definition": {"gravity": 980.665, "cm_per_inch": 2.54},
    "1976 Eq. 3": {"bilinear_near": 50, "bilinear_far": 200, "bilinear_offset": 1.125},
    "1976 Eqs. 9 and 13": {"slip_ratio": 1.5, "fault_rigidity": 3e11, "fault_shear_velocity": 3},
    "1976 Eq. 18": {"spectral_width": 0.9, "peaks_per_second": 10, "euler": 0.5772},
    "1975a Eq. 1": {"esteva_scale": 0.02, "esteva_growth": 0.74, "esteva_path": 0.3},
    "1975a Eqs. 2 and 11": {"housner_slope": 11.2, "housner_offset": -53, "strong_share": 0.9},
    "1993 Appendix A": {"a0_a": -0.767, "a0_b": 0.271, "a0_c": -0.526, "a0_long": -0.732, "a0_corner": 1.8},
    "1993 Eqs. 2 and 4, Fig. 1": {"far_decade": 200, "size_offset": 0.2, "size_slope": 8.51, "peak_distance": 10},
    "1993 Eqs. 14, 29 and 30": {
        "rupture_speed": 2.2,
        "rise_speed": 6,
        "top_scale": 0.01,
        "top_limit": 30,
        "near_decay": 0.75,
    },
    "1993 Table IV": {"width_offset": -3.77, "width_slope": 1.347, "small_width_slope": 0.131},
    "1993 Eq. 28": {
        "moment_distance": 100,
        "fault_bottom": 10,
        "beta_top": 0.5,
        "beta_bottom": 4,
        "rho_top": 2,
        "rho_bottom": 3,
    },
    "1993 Eqs. 33, 49, 55": {"rise_impedance": 0.3e6, "stress_rigidity": 1.3e11, "stress_beta": 3.5, "patch_area": 16},
    "1993 chapter IV": {"path_beta": 3.35, "path_beta_slope": 0.00175, "q_segment": 20},
    "Campbell and Bozorgnia (2014)": {"basin_offset": 7.089, "basin_slope": -1.144},
    "the validation page": {"scatter_acc": 0.30, "scatter_vel": 0.40, "alluvium_below": 400, "rock_from": 760},
    "Boore et al. (2014)": {
        **{"boore_m_ref": 4.5, "boore_r_ref": 1, "boore_v_ref": 760, "boore_v_soft": 360, "boore_f3": 0.1},
        **{"boore_v1": 225, "boore_v2": 300, "boore_m_scatter": 4.5},
    },
    "ASCE 7-16 Eq. 11.4-5": {"asce_ramp_end": 0.2, "asce_at_zero": 0.4},
    "EN 1998-1 Eqs. 3.3 and 3.6": {"eurocode_plateau": 2.5, "eurocode_least_eta": 0.55},
    "the response spectrum's page": {
        **{"psa_top": 25, "psa_per_decade": 100, "psa_decades": 3, "psa_shortest": 2, "psa_strong_part": 0.5},
        **{"psa_crossings": 1.33, "psa_offset": 0.10, "psa_tilt": -0.22, "psa_tilt_growth": 0.14, "psa_pivot": 6.5},
        **{"psa_tilt_from": 0.1, "psa_tilt_to": 3, "psa_scatter": 0.29, "psa_scatter_growth": 0.04},
        **{"psa_least_m": 5, "psa_most_m": 7.5},
    },
    "the manual's choices": {"coherence_speed": 1, "size_floor": 4},
}


def test_every_registered_constant():
    stated = {name: value for group in STATED.values() for name, value in group.items()}
    assert {name: each.value for name, each in CONSTANTS.items()} == stated


def test_the_models_share_one_interface():
    case = Case(6.5, 50.0, 0.0, ground(300.0))
    acceleration, fourier = peaks.model(0), spectra.model(0.9)
    assert acceleration.median(case) == approx(10 ** (6.5 - 2.517 + 0.898 / 2 + 1.789 * 6.5 - 6.217 - 0.186 * 6.5**2))
    assert (acceleration.scatter(case), fourier.scatter(case)) == approx((0.30, 0.338))
    assert acceleration[2:6] == (Distance.EPICENTRAL, (4, 7.7), (20, 200), 590)
    assert fourier[2:6] == (Distance.EPICENTRAL, (3.5, 7), (10, 100), 590)
    site = case.ground.sediment_depth, "deep"
    assert spectra.model(20).median(case) == approx(u.FS_SPECTRUM(6.5, 50, 0, *site, HORIZONTAL, 0.5, 20, None, 3))


def test_ranges_and_limits_are_those_that_the_papers_and_the_manual_state():
    assert boore_2014.model(1.0)[2:6] == (Distance.JOYNER_BOORE, (3, 8.5), (0, 400), 400)
    assert response_spectrum.model(1.0)[2:6] == (Distance.EPICENTRAL, (5, 7.5), (20, 200), 590)
    assert (response_spectrum.FREQUENCIES[-1], len(response_spectrum.FREQUENCIES)) == (approx(0.025), 301)
    assert (spectra.SINGULAR_MAGNITUDE, spectra.SINGULAR_KM) == (4, 2)
    assert TYPICAL_VS30 == {"alluvium": 300, "intermediate": 550, "rock": 1000}
    assert (sources.MOST_SOURCES, sources.MOST_ROWS) == (200, 10_000)


def test_the_rules_for_records_are_those_that_the_manual_states():
    assert (approx(49.03325), 0.1) == (measures.BRACKET, measures.MOST_CHANGE)
    assert (motion.FILTER_ORDER, motion.LONGEST_PAD, motion.END_SHARE) == (4, 2_000_000, 0.1)
    assert (motion.VELOCITY_DRIFT, motion.DISPLACEMENT_DRIFT) == (0.1, 0.25)
    assert motion.SETTLED_LIMIT == motion.OFFSET_ENERGY == 0.01

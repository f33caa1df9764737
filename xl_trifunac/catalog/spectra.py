"""Declarations: Fourier spectra, their high-frequency decay, and source parameters."""

from ..core.arguments import Number
from ..core.units import VEL
from ..models import vocabulary as v
from ..models.codes import VERTICAL
from ..models.trifunac_1993 import decay, source, spectra
from ..models.trifunac_1993.decay import Band, Decay
from .cautions import RESULT_IN_TAIL, TAIL, M, R
from .function import Function, names_listing, periods_listing
from .rules import Caution, Term, arg, computed, refuse, unused

SCENARIO = (v.SPECTRAL_MAGNITUDE, v.DISTANCE, v.DEPTH, v.SEDIMENT_DEPTH, v.SOIL, v.COMPONENT, v.P)
PERIOD_LISTING = periods_listing(v.DEFAULT_PERIODS)
REPORT = "Trifunac (1993)"

HYPOCENTRAL = computed(spectra.hypocentral)
SINGULAR = refuse(
    (M < spectra.SINGULAR_MAGNITUDE) & (HYPOCENTRAL < spectra.SINGULAR_KM),
    "below M 4 the model is singular within 2 km of the hypocentre",
)
MAGNITUDES = Caution(M.outside(*spectra.MAGNITUDES), "the report trusts M 3.5 to 7")
DEEP_SITES = (
    Caution(arg("depth") > 20, "the data's foci are under 20 km deep"),
    Caution(arg("sediment_depth") > 6, "sediments over 6 km add up to 22% a km"),
)
CAUTIONS = (
    MAGNITUDES,
    Caution(R.outside(*spectra.DISTANCES), "the report trusts 10 to 100 km"),
    *DEEP_SITES,
    Caution(arg("component").equals(VERTICAL) & (M > 6.5), "vertical motion is trusted to M 6.5"),
)
ABOVE_25_HZ = arg("periods") < spectra.PERIODS[0]
OTHER_FAULT_MODEL = arg("fault_model").differs(spectra.USUAL_FAULT_MODEL)
EXTENSIONS = (
    Caution(
        OTHER_FAULT_MODEL & (arg("periods") <= computed(spectra.cutoff_period)),
        "fault_model is not used",
        in_table=False,
    ),
    Caution(ABOVE_25_HZ, "extended above 25 Hz", in_table=False),
    Caution(arg("periods") > computed(spectra.cutoff_period), "extended beyond the cut-off period", in_table=False),
)
RISING = "the spectrum still rises at 25 Hz here, so it cannot be extended"
WITHOUT_SCATTER = ("length", "width", "area", "f1", "f2", "source_time", "patches", "b_value")
PATCHES = computed(source.patch_count)


def _named(*names: str) -> Term:
    first, *others = (arg("name").equals(source.NAMES.index(name)) for name in names)
    for other in others:
        first = first | other
    return first


FUNCTIONS = (
    Function(
        "FS_SPECTRUM",
        "Fourier amplitude spectrum of acceleration, from 0.01 to 100 s.",
        (*SCENARIO, v.PERIODS, v.units(VEL), v.FAULT_MODEL),
        spectra.fourier_amplitude,
        source=f"{REPORT}, Eqs. 1-4, 7, 13, 26, 30, 57 and 58, Tables I, II and IV",
        example='FS_SPECTRUM(6.5,30,10,2,"stiff","H",0.5,1)',
        listing=PERIOD_LISTING,
        refusals=(
            SINGULAR,
            refuse(ABOVE_25_HZ & (computed(decay.fourier_decay, name=Decay.KAPPA, band=Band.HIGH) <= 0), RISING),
        ),
        cautions=(*CAUTIONS, TAIL, *EXTENSIONS),
    ),
    Function(
        "FS_PROB",
        "The probability p at which a given Fourier amplitude is the bound.",
        (
            Number("amplitude", "Fourier amplitude of acceleration", 0, 1e9, above=True),
            *(v.SPECTRAL_MAGNITUDE, v.DISTANCE, v.DEPTH, v.SEDIMENT_DEPTH, v.SOIL, v.required(v.PERIODS)),
            *(v.COMPONENT, v.units(VEL, of="amplitude"), v.FAULT_MODEL),
        ),
        spectra.fourier_probability,
        source=f"{REPORT}, Eqs. 1 and 7 solved for p",
        example='FS_PROB(60,6.5,30,10,2,"stiff",1)',
        refusals=(SINGULAR,),
        cautions=(*CAUTIONS, RESULT_IN_TAIL, *EXTENSIONS),
    ),
    Function(
        "FS_CUTOFF",
        "The longest period (s) at which FS_SPECTRUM is empirical; beyond it the spectrum is extended by theory.",
        (v.SPECTRAL_MAGNITUDE,),
        spectra.cutoff_period,
        source=f"{REPORT}, Table II",
        example="FS_CUTOFF(6.5)",
    ),
    Function(
        "SOURCE_PARAMS",
        "Fault size, corner frequencies, dislocation, moment and stresses for a magnitude.",
        (
            v.SPECTRAL_MAGNITUDE,
            v.optional(v.words("name", "Parameter", *source.NAMES), None, "a table of all"),
            *(v.P, v.FAULT_MODEL),
        ),
        source.source_parameter,
        source=f"{REPORT}, Eqs. 13, 14, 20, 27, 28, 33, 49, 50, 55 and 56, Tables IV to VI",
        example='SOURCE_PARAMS(6.5,"length")',
        listing=names_listing(source.UNITS),
        refusals=(
            refuse(_named("patches", "patch_stress") & (PATCHES <= 1), "patches apply only to faults over 16 km2"),
        ),
        cautions=(
            MAGNITUDES,
            TAIL,
            Caution(
                _named("effective_stress", "rise_time") | (_named("patch_stress") & (PATCHES > 1)),
                "the report's stresses are 2.8 to 4.1 times ours, and rise time is slip over stress",
            ),
            Caution(_named("dislocation", "rise_time") & (M >= 5), "the slip is 6 to 14 times that seen on faults"),
            Caution(_named("patch_stress") & (PATCHES > 1) & (PATCHES < 2), "Eq. 55 needs two patches"),
            unused("p", arg("p").differs(0.5) & _named(*WITHOUT_SCATTER), "this parameter has no scatter"),
            unused(
                "fault_model",
                OTHER_FAULT_MODEL & _named("peak_frequency", "effective_stress"),
                "the spectrum alone gives this",
            ),
        ),
    ),
    Function(
        "FS_DECAY",
        "High-frequency decay of the spectrum: kappa (s), A_Q (cm/s) or Q.",
        (v.named("name", "Parameter", Decay), *SCENARIO, v.BAND),
        decay.fourier_decay,
        source=f"{REPORT}, Eqs. 57 and 58, section IV.3",
        example='FS_DECAY("kappa",6.5,30,10,2,"stiff")',
        refusals=(
            SINGULAR,
            refuse(
                computed(decay.fourier_decay, name=Decay.KAPPA) <= 0, "the spectrum does not decay in that band here"
            ),
            refuse(arg("name").equals(Decay.Q) & (HYPOCENTRAL <= 0), "Q needs a path: distance and depth are both 0"),
        ),
        cautions=(
            Caution(
                arg("name").differs(Decay.A_Q) & (computed(decay.q_over_table) > 2),
                "kappa is low: Q is over twice Table IX's",
            ),
            *(*CAUTIONS, TAIL),
        ),
    ),
    Function(
        "Q_AVERAGE",
        "Average quality factor Q along the path. It jumps at 20 km, where the report changes line.",
        (v.DISTANCE, v.BAND, v.COMPONENT),
        decay.average_q,
        source=f"{REPORT}, Eq. 59, Table IX",
        example="Q_AVERAGE(50)",
        cautions=(Caution(R > 200, "the table ends at 200 km"),),
    ),
    Function(
        "Q_PROFILE",
        "Two columns: the depth (km) that waves sample at each distance, and Q there.",
        (v.DISTANCE, v.BAND, v.COMPONENT),
        decay.q_at_depth,
        beside=decay.sampled_depth,
        source=f"{REPORT}, Eqs. 59 to 61",
        example="INDEX(Q_PROFILE(50),1,2)",
        cautions=(
            Caution(R > 100, "the report takes the profile only to 100 km"),
            Caution(
                (R >= decay.SEGMENT_KM) & (computed(decay.sampled_depth) < 4),
                "the report uses this line only below 4 km: distances under 20 km give these depths too, "
                "with a Q up to 3.5 times lower",
            ),
        ),
    ),
)

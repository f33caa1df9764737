"""What an input cell's prompt says, beyond or in the place of its argument's own help."""

LONGEST = 255
"""Excel refuses a longer prompt."""
EXPLAINED = {
    "site": "The geology under the site, to a depth of kilometres: alluvium, intermediate (sedimentary rock) or "
    "basement rock. Roughly, Vs30 is under 400, 400 to 760, or over 760 m/s.",
    "soil": "The soil at the surface: rock, stiff soil or deep soil. The spectra use it. The peaks and durations "
    "use Site.",
    "fault_model": "Which of the report's relations gives the fault's length and width from the magnitude. It affects "
    "the longest periods and the source parameters. 3 is usual.",
}
"""By the argument's name."""
FOR_LISTS = {
    "Units": "The units of every sheet's results. Distances and depths are always in km.",
    "Code": "The code whose spectrum is drawn and compared. A pasted table is entered on the Pasted sheet.",
    "Code_level": "ASCE 7's design spectrum, or the MCE_R one, which is 1.5 times that and is needed for a suite.",
    "Response_target": "The curve to design for. Suites of motions are fitted to it.",
    "Hazard_model": "The ground-motion model by which the design level and its scenario are found.",
    "Source_parameter": "The source parameter to chart against magnitude.",
    "Suite_rule": "The code whose rule the suite must meet. ASCE 7 needs a target at the MCE_R level.",
    "Suite_pairs": "Whether each member is two horizontal components under one scale. ASCE 7 always needs pairs.",
    "Suite_match": "Whether selected records are also changed to match the target. Synthesize always matches.",
}
"""By the input's defined name."""
FOR_A_SCENARIO = "Pick a row of the Scenarios sheet."
FOR_ANY_LIST = "Pick from the list."

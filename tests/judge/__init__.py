"""A second judge: the rule written again, slowly and plainly, from its text and the readings.

It shares nothing with the engine but the curves (`midband.contour_km`) and the data tables, and it
has no cache and no bound. It judges the facts that a test made up. Never change it to agree with
the engine without going back to the rule.
"""

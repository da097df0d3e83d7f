"""The readings taken where the rule is silent. A finding names each one that it rests on."""

READINGS = {
    "pairs": "Stations on one base frequency are co-channel. Stations 12.5 kHz apart, one of them "
    "on an interstitial, are adjacent. No others are pairs.",
    "table": "The table follows the channel of the station whose interference contour is drawn: "
    "Table 4 on an interstitial, Table 5 on a 25 kHz channel.",
    "curves": "Contours use the R-6602 UHF curves less 9 dB, as § 90.689(a) does for neighboring "
    "rules.",
    "incumbent-power": "An incumbent is put at the § 90.635 maximum for its licensed HAAT, however "
    "low its licensed ERP. One licensed for more is taken at that; on a note 2 peak, at no less "
    "than 1 kW, and on a note 4 peak 500 W. It is omnidirectional unless a pattern is supplied.",
    "separation": "Distance follows § 1.958. Contours are laid out on the ellipsoid.",
    "overlap": "Any shared area is overlap, including one contour lying wholly inside the other.",
    "exemption": "An adjacent pair 113 km or more apart needs no contours. A closer pair that "
    "overlaps but meets the (b)(4) table is conditional, since that table applies only on request.",
    "co-channel": "A co-channel pair passes from 113 km and is conditional where the (b)(4) table "
    "is met. DHAAT comes from radials where there are any; otherwise it is the HAAT.",
    "high-site": "A DHAAT between 305 and 458 m takes the 305 m entry of the (b)(4) table with "
    "nothing added.",
    "peaks": "Within 1.6 km of a (b)(1) or (b)(3) site, 113 km becomes 169 km and the table gains "
    "56 km. A pair that fails only because of that needs review: it turns on license facts.",
    "california": "A high site is one listed in (b)(2), or one in California north of 35° and west "
    "of 118° with a HAAT of 458 m or more. Two high sites on one channel follow a chart that "
    "Midband does not hold, and need review out to 230 km. On adjacent channels distance does not "
    "exempt them: clear contours pass, and an overlap that distance or the table would otherwise "
    "excuse needs review.",
    "loading": "Every co-channel station is protected, though § 90.621(c) does not protect a "
    "conventional system that is too lightly loaded for exclusive use. License data does not show "
    "loading.",
    "na": (
        "NA in the matrix means no contour in that direction. The other direction is still tested."
    ),
    "several-emissions": "With several emissions every pairing is looked up, and the lowest level "
    "governs in each direction.",
    "unknowns": "Every value that an unknown could have is tried. If all give one verdict, that is "
    "the verdict; otherwise the pair needs review, and the result says where the verdict turns.",
    "unlisted-emission": "An unlisted emission could be any row of its class: under 10 kHz, rows "
    "6-10; to 11.3 kHz, those and row 2; to 20 kHz, rows 1-5; wider, rows 11-13. On an "
    "interstitial it could be any column, and a missing one any row. Modulation G counts as F.",
    "treated-as": "An unlisted emission was placed in the row or column that the user chose.",
    "wide-incumbent": "An incumbent emission too wide for its interstitial fits no column, so the "
    "matrix cannot clear it until the user says how to treat it.",
    "two-rows": "21K0D1W stands in two rows of the matrix. The stricter governs.",
    "letters": "Overlap or short spacing covered by the right letter of concurrence, (d)(4) or "
    "(b)(5), is conditional. A letter covers the proposal as it stood when the letter was marked.",
    "no-height": "An incumbent with no height could have any HAAT up to 1,600 m, at its § 90.635 "
    "maximum or, where there is terrain, any antenna from 3 to 610 m above its ground.",
    "unplaced": "A fixed license that cannot be placed or read makes its own and the adjacent "
    "channels need review within 169 km of its county, or failing that its state, or anywhere if "
    "neither is known. One of an 800 MHz service with no readable frequency could be on any "
    "channel.",
    "pending": "The stations of a pending application count as incumbents. A pair that would fail "
    "needs review, since the application may not be granted. A co-channel letter does not settle "
    "it, since (b)(5) needs a built system. One granted after the license data's date still "
    "counts.",
    "superseded": "Where newer license data is known to differ on or beside a channel, within "
    "reach of the site, that channel needs review until the study is brought up to date.",
    "modification": "A change to an existing station is conditional toward a co-channel neighbor "
    "authorized as short-spaced if its 22 dBu contour, within 15° of that neighbor as seen from "
    "the original site and from the new one, stays inside the one from the original site at its "
    "original height and the § 90.635 maximum, or the border's limit if that is lower. Both the "
    "neighbor and the original must be licensed, not pending.",
    "unchanged": "A licensed frequency at its licensed site is not judged as new if, on every "
    "radial, its height and ERP are no more than that frequency's licensed ones, and each emission "
    "is a licensed one or the same type made narrower (§ 90.175(j)). A licensed beam with no "
    "pattern must keep its azimuth and width.",
    "off-plan": "A licensed frequency or range that is off the channel plan, within 25 kHz of the "
    "proposal and inside the co-channel distance, needs review.",
    "own": "The applicant's own licenses are those with its FRN, and any that the user names. They "
    "are not protected from its proposal. A like name is a neighbor until it is confirmed.",
    "several-proposals": "The proposals of one applicant are not pairs. Those that name different "
    "licensees are each other's incumbents.",
    "plan": "In a plan, two sites of one system, licensed or proposed, may share a channel or take "
    "adjacent ones only if each would pass with the other as its incumbent, or they are simulcast. "
    "It keeps to one pool, with the General Category. Its spacing holds among all antennas within "
    "150 m, and from all that the licensee has there in 851-869 MHz.",
    "proposal": "A proposal fails if its ERP is over the limit, its frequency is no Mid-Band "
    "channel, or an emission is too wide for the channel. 11K3 fits an interstitial. An antenna "
    "more than 30 m below the terrain's ground needs review.",
    "terrain": "HAAT from terrain uses 51 points from 3 to 16 km on each radial, with water at its "
    "surface. The site's HAAT is the mean of 8 radials; contours use 360.",
    "disagree": "Two statements of a height agree within 3 m, or 30 m where one comes from "
    "terrain, and two of a power within 0.5 dB. Otherwise each value is tried. A change's HAAT is "
    "also stated by its license's HAAT plus the rise. An antenna underground is no possible value. "
    "An incumbent's licensed HAAT still sets its power.",
    "no-terrain": "Where no terrain was asked for, contours are circles, and a pass that a circle "
    'decided says "without terrain". Where terrain was asked for and did not come, a pair needs '
    "review unless it has one verdict on any ground.",
    "pool": "A channel outside the applicant's pool fails, or needs review where inter-category "
    "sharing could open it. A printed range of channels covers the interstitials inside it. With "
    "no pool stated, eligibility is not checked, and the headline says whom the channels are for. "
    "If no one applicant could hold them all, they need review.",
    "area-license": "An active area license makes the channels that it overlaps need review for a "
    "proposal inside its area, or whose 22 dBu contour reaches it, unless the user says that it "
    "has vacated. Where a partition cannot be read, the area is the whole market. ESMR channels "
    "always need review.",
    "border": "Border ERP limits bind the proposal on US primary channels. Table A2 binds every "
    "bearing within 90° of the nearest point of Mexico's border, and every other that meets the "
    "border within 110 km.",
    "flux": "A channel on which the other country is primary is conditional, as secondary, if free "
    "space meets -107 dBW/m² all along the border. Otherwise it needs review, and never fails.",
    "too-many": "More than 20 new channels for one applicant need review. A channel is not new "
    "where the applicant has it within 113 km.",
}

EDITION = (
    "47 CFR 90.621 and related sections as of August 2020, including FCC 20-62. "
    "Later amendments have not been checked."
)
DISCLAIMER = "Midband is a self-check, not frequency coordination."

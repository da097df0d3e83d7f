from collections import Counter

import pytest

from midband.base.errors import InputError
from midband.base.resources import data_rows
from midband.rules import channels, emissions, matrix, pools, power, spacing
from tests.support.answers import pair
from tests.support.studies import authority, incumbent, proposed, rows, shared

# FCC 20-62, Tables 4 and 5, a row at a time.
PRINTED = {
    4: "28 25 28 NA 23/40 36 40 NA 28/40 36 40 NA 32/70 65 65 NA NA/28 25 28 NA 20/65 65 65 NA 70/"
    "NA 75 75 NA NA/NA 75 75 NA NA/NA NA NA NA NA/60 55 60 NA NA/28 25 28 45 20/28 25 28 NA 20/"
    "28 25 28 NA 20",
    5: "40 50 45 NA 36/50 50 50 NA 50/40 50 45 NA 36/36 40 40 NA 36/25 45 32 NA 23/65 NA 75 NA 60/"
    "65 75 70 NA 55/65 75 75 NA 60/NA NA NA NA NA/70 NA NA NA NA/25 28 25 32 23/25 28 25 NA 23/"
    "23 25 23 NA 20",
}
ROWS = [
    "16K0F3E",
    "10K0F1E",
    "12K5F9W",
    "16K0F1E",
    "18K3D7W",
    "11K3F3E",
    "8K10F1E",
    "7K60FXE",
    "4K00F1E",
    "11K0F7E",
    "22K0D7E",
    "21K0D1E",
    "21K7D7E",
]
COLUMNS = ROWS[5:10]


@pytest.mark.parametrize("on_interstitial", [True, False])
def test_the_check_uses_all_130_cells_of_the_matrix_as_printed(on_interstitial):
    for r, wide in enumerate(ROWS):
        for c, narrow in enumerate(COLUMNS):
            sides = [
                {"frequencies_mhz": [855.025], "emissions": [narrow]},
                {"frequencies_mhz": [855.0125], "emissions": [wide]},
            ]
            ours, theirs = sides if on_interstitial else sides[::-1]
            found = pair(proposed(**ours), incumbent(**theirs))
            for direction, table in zip(
                ("forward", "reciprocal"), (4, 5) if on_interstitial else (5, 4), strict=True
            ):
                printed, test = PRINTED[table].split("/")[r].split()[c], found[direction]
                assert (test and (test["table"], test["level_dbu"])) == (
                    None if printed == "NA" else (table, int(printed))
                )


def test_each_designator_stands_where_the_authority_puts_it():
    for row in authority("emission_cells.csv"):
        name = row["designator"]
        if name[4] == "G" and not row["table_row"]:  # § 2.201(c): phase modulation counts as F
            assert matrix.lines_of(name, "row") == matrix.lines_of(name.replace("G", "F"), "row")
            continue
        assert emissions.bandwidth_khz(emissions.designator(name.lower())) == float(
            row["bandwidth_khz"]
        )
        assert " and ".join(ROWS[i - 1] for i in matrix.lines_of(name, "row")) == row["table_row"]
        assert (
            "".join(COLUMNS[i - 1] for i in matrix.lines_of(name, "column")) == row["table_column"]
        )


@pytest.mark.parametrize(
    "text", ["", "8K1F1E", "08K1F1E", "K810F1E", "8K10Z1E", "8K10F5E", "8K10F1", "8100F1E", "P25"]
)
def test_a_malformed_designator_is_refused(text):
    with pytest.raises(InputError, match="not an emission designator"):
        emissions.designator(text)


def test_the_mid_band_has_638_channels_and_318_interstitials():
    plan = {channel.name: channel for channel in channels.mid_band_channels()}
    assert len(plan) == 638
    assert sum(channel.interstitial for channel in plan.values()) == 318
    assert not {"230a", "470a", "550a"} & plan.keys()
    for name, channel in plan.items():
        assert channel.mhz == pytest.approx(
            854.0125 + 0.025 * (int(name.rstrip("a")) - 231) + 0.0125 * channel.interstitial,
            abs=1e-9,
        )
        assert channels.channel_at(channel.mhz - 45) is channel


@pytest.mark.parametrize("mhz", [854.0, 860.0, 862.0, 855.02, 155.0])
def test_a_frequency_off_the_plan_is_no_channel(mhz):
    with pytest.raises(InputError, match="not a channel"):
        channels.channel_at(mhz)


@pytest.mark.parametrize(
    ("haat_m", "erp_w"),
    [
        (-50, 1000),
        (305, 1000),
        (305.1, 600),
        (458, 600),
        (610, 350),
        (763, 200),
        (915, 140),
        (1067, 100),
        (1220, 75),
        (1372, 70),
        (1373, 65),
    ],
)
def test_the_most_erp_for_a_haat_follows_90_635(haat_m, erp_w):
    assert power.max_erp_w(haat_m) == erp_w


def test_short_spacing_goes_up_to_the_next_entry():
    printed = {
        tuple(map(float, list(row.values())[:3])): float(row["separation_km"])
        for row in data_rows("short_spacing.csv")
    }
    assert len(printed) == 245
    for key, km in printed.items():
        assert spacing.short_spacing(*key).km == km
    assert spacing.short_spacing(62.5, 37.1, -20).km == printed[125, 54, 37]
    assert spacing.short_spacing(1001, 37, 37) is None


@pytest.mark.parametrize(
    ("ours_m", "theirs_m", "added_km"),
    [(458, 37, 0), (458.1, 37, 1.6), (488.5, 37, 1.6), (488.6, 37, 3.2), (460, 500, 4.8)],
)
def test_high_sites_add_to_the_305_m_entry(ours_m, theirs_m, added_km):
    base_km = spacing.short_spacing(62, 305, min(theirs_m, 305)).km
    assert spacing.short_spacing(62, ours_m, theirs_m).km == pytest.approx(
        min(113, base_km + added_km)
    )


@pytest.mark.parametrize(
    ("region", "stated", "gaps"),
    [
        ("standard", {"public_safety": 139, "bilt": 200, "smr": 160}, []),  # Tables 1, 2, 4B
        (
            "southeast",
            {"public_safety": 138, "bilt": 137, "smr": 22},
            ["370a", "372a", "410a"],
        ),  # 1A, 2A, 4C
        (
            "atlanta",
            {"public_safety": 138, "bilt": 137, "smr": 22},
            ["372a", "390a", "410a"],
        ),  # 1B, 2B, 4D
        ("mexico", {"public_safety": 170, "general": 468}, []),  # A3
        ("canada_5", {"public_safety": 60}, []),  # C6
        ("canada_7B", {"public_safety": 339, "bilt": 200, "smr": 20}, []),
    ],
)
def test_pools_have_their_stated_counts(region, stated, gaps):
    plan = pools.plan_of(region)
    counts = Counter(allotment.pool for allotment in plan.values())
    assert len(plan) == 638
    assert {pool: counts[pool] for pool in stated} == stated
    assert sorted(name for name, allotment in plan.items() if allotment.pool == "unlisted") == gaps


def test_the_compact_pools_match_the_full_listing():
    listed = [
        row
        for row in rows(shared("rules/pools.csv"))
        if 231 <= int(row["channel"].rstrip("a")) <= 550
    ]
    assert len(listed) == 13 * 638
    for row in listed:
        assert pools.plan_of(row["region"])[row["channel"]] == tuple(
            row[name] for name in pools.Allotment._fields
        )

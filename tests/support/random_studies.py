"""Seeded studies of made-up stations, in five places."""

from tests.support.studies import HOME, away, incumbent, proposed, rough_radials, study

EMISSIONS = ["8K10F1E", "7K60FXE", "11K3F3E", "4K00F1E", "11K0F7E", "16K0F3E", "21K0D1W", "8K10F1W"]
ORIGINS = [HOME, HOME, (47.504, -122.059556), (33.75, -84.39), (32.9, -116.9)]


def random_study(rng, incumbents, channels, origins=ORIGINS):
    origin, frequencies = (
        rng.choice(origins),
        [round(854.5 + 0.0125 * i, 4) for i in range(channels)],
    )

    def station_fields():
        haat_m = rng.choice([20, 60, 120, 300, 500])
        return {
            "haat_m": haat_m,
            "frequencies_mhz": [rng.choice(frequencies)],
            "radial_haat_m": rough_radials(rng, haat_m, rng.choice([8, 360]))
            if rng.random() < 0.5
            else None,
        }

    beam = {"azimuth_deg": rng.uniform(0, 360), "beamwidth_deg": 90, "front_to_back_db": 15}
    ours = [
        proposed(
            id=f"P{i}",
            **away(15 * i, 70, origin),
            **station_fields(),
            erp_w=rng.choice([20, 100, 350]),
            emissions=rng.sample(EMISSIONS[:5], rng.randint(1, 2)),
            antenna=rng.choice([None, None, beam]),
            pool=rng.choice([None, "public_safety"]),
        )
        for i in range(rng.choice([1, 1, 2]))
    ]
    theirs = [
        incumbent(
            rng.uniform(25, 150),
            rng.uniform(0, 360),
            origin,
            id=f"I{i}",
            emissions=rng.sample(EMISSIONS, rng.randint(0, 2)),
            letters=rng.choice([None] * 5 + [["forward"], ["co-channel"]]),
            **station_fields() | ({"haat_m": None} if rng.random() < 0.1 else {}),
        )
        for i in range(incumbents)
    ]
    return study(*ours, *theirs, own_call_signs=["I3"])

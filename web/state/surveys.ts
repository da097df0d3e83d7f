/** What terrain has given each station, kept beside the work and the license data, not in them. */
import type { Station } from "../engine/contracts";

const succeeded = new WeakMap<Station, Station>();
const failed = new Map<Station, Station>();
const inputs = new WeakMap<Station, Station>();

export const withoutTerrain = ({
  terrain,
  radial_haat_m,
  packed_radial_haat_m,
  ...station
}: Station): Station => station;

/** A station of the work or the data, as it is shown. */
export const surveyed = (input: Station): Station =>
  failed.get(input) ?? succeeded.get(input) ?? input;

/** The other way. An edited station brings its radials along, but never a failure. */
export const inputOf = (shown: Station): Station =>
  inputs.get(shown) ?? (shown.terrain?.error ? withoutTerrain(shown) : shown);

export function keepSurveys(pairs: [Station, Station][]): void {
  for (const [before, after] of pairs) {
    const input = inputs.get(before) ?? before;
    failed.delete(input);
    (after.terrain?.error ? failed : succeeded).set(input, after);
    inputs.set(after, input);
  }
}

/** Gives whether there were any. */
export function forgetFailures(): boolean {
  const any = failed.size > 0;
  failed.clear();
  return any;
}

/** Made-up stations: the same two as in `tests/support/studies.py`. */
import geodesic from "geographiclib-geodesic";
import type { Station, Study } from "../../../web/engine/contracts";

const [HOME_LAT, HOME_LON] = [38.5, -98];

/** A position at some distance from the proposal. */
export function away(km: number, bearing_deg = 0): Pick<Station, "lat" | "lon"> {
  const { lat2, lon2 } = geodesic.Geodesic.WGS84.Direct(HOME_LAT, HOME_LON, bearing_deg, km * 1000);
  return { lat: lat2, lon: lon2 };
}

/** P25 on interstitial 271a. */
export const proposed = (fields: Partial<Station> = {}): Station => ({
  id: "NEW",
  role: "proposed",
  lat: HOME_LAT,
  lon: HOME_LON,
  erp_w: 100,
  haat_m: 90,
  frequencies_mhz: [855.025],
  emissions: ["8K10F1E"],
  ...fields,
});

/** Wide analog on channel 271, north of the proposal. At the usual distance the pair fails. */
export const incumbent = (km = 66.61, fields: Partial<Station> = {}): Station => ({
  id: "OLD",
  role: "incumbent",
  ...away(km),
  haat_m: 120,
  frequencies_mhz: [855.0125],
  emissions: ["16K0F3E"],
  ...fields,
});

export const study = (stations: Station[], fields: Partial<Study> = {}): Study => ({
  format: 1,
  stations,
  ...fields,
});

export const table = (text: string): File => new File([text], "table.csv");

/** A typed neighbor, which takes 856.025 MHz from a site at 38.5, -98. */
export const RIVAL_TABLE = table("id,lat,lon,frequency\nRIVAL,38.55,-98,856.025");

/** Made-up FCC files. The fields are the arguments of the functions in `tests/support/uls.py`. */
import { fromBase64, python } from "./python";

export type Filing = [kind: string, fields: object];
/** The filings in each file, by the file's name. */
export type Archives = Record<string, Filing[]>;

export const license = (usi: number, fields = {}): Filing => ["license", { usi, ...fields }];
export const application = (usi: number, fields = {}): Filing => [
  "application",
  { usi, ...fields },
];
export const areaLicense = (fields = {}): Filing => ["area_license", fields];

/** The private licenses of `tests/support/published.py`. */
export const PRIVATE: Filing = ["private", {}];
export const COMMERCIAL = { HD: { 7: "YX" } };
/** A mast whose HAAT is filed far lower than it may be. */
const MAST = { LO: { 19: "" }, AN: { 11: 30, 20: 30 } };
/** By its filed HAAT it clears a site 67 km south. On the mesa's real ground it does not. */
export const ON_THE_MESA = { lat: 39.1, ...MAST, FR: { 17: 100 } };
export const WATCHED = license(1, { lat: 38.5, mhz: 855.025, emissions: ["8K10F1E"], ...MAST });
/** WZZ0005, which takes 856.025 MHz from a site at 38.5, -98. */
export const BESIDE = license(5, { lat: 38.55, mhz: 856.025 });
/** An application that WZZ0001's watch must flag. */
export const RIVAL_FILING = application(11, { lat: 38.6, mhz: 855.025 });
export const WEEKLIES = {
  l_LMpriv: [WATCHED, license(2, { lat: 38.525, mhz: 857.025 })],
  l_LMcomm: [license(9, { lat: 38.9, mhz: 860.0125, ...COMMERCIAL })],
  a_LMpriv: [application(7, { lat: 38.8, mhz: 859.0125 })],
  a_LMcomm: [application(8, { lat: 39.9, mhz: 859.5125, ...COMMERCIAL })],
  l_market: [areaLicense({ mhz: [858, 858.025] })],
};

/** Archives that were made some days after Sunday, December 13, 2026. */
export const zipped = (day: number, archives: Archives): Promise<File[]> =>
  Promise.all(
    Object.entries(archives).map(
      async ([name, filings]) =>
        new File([fromBase64(await python("archive", filings, day))], `${name}.zip`),
    ),
  );

/** Rows as text, which carries no date. */
export const undated = async (...filings: Filing[]): Promise<File> =>
  new File([(await python<string[]>("rows", filings)).join("\n")], "rows.txt");

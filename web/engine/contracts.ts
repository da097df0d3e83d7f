/** Generated from the engine's types by `python -m tooling.contracts`. Do not edit. */

export type Verdict = "conditional" | "fail" | "pass" | "review";
export type RemedyKind = "attenuation" | "channel" | "combination" | "emission" | "erp" | "height" | "letters" | "move";
export type Origin = "browser" | "practice" | "site";
export type Input = "data" | "work";
export type Role = "incumbent" | "proposed";
export type Letter = "co-channel" | "forward" | "reciprocal";
export type Point = [number, number];

export interface Calls {
  "calls.cancel": { args: { job: number }; result: null };
  "calls.step": { args: { job: number; urgent?: boolean }; result: Step };
  "channels.adopt": { args: { ids: string[]; frequencies_mhz: number[]; row?: Powers | null }; result: Station[] };
  "documents.open_file": { args: { name: string }; result: Document };
  "documents.open_link": { args: { fragment: string }; result: Link };
  "elevations.add_geotiff": { args: { name: string; size: number[]; tags: Tags }; result: null };
  "elevations.add_hgt": { args: { name: string }; result: null };
  "elevations.admit": { args: { name: string; size: number[]; bands: number; bits: number; metadata: string }; result: null };
  "exporting.channels_csv": { args: { found: Channels }; result: Exported };
  "exporting.coverage_file": { args: { kind: "geotiff" | "kmz" }; result: Exported };
  "exporting.figure": { args: { site: string; readonly: boolean }; result: string };
  "exporting.link": { args: Record<string, never>; result: string | null };
  "forms.antenna_gains": { args: { antenna: Antenna }; result: number[] };
  "forms.edit": { args: { station: Station; typed?: Record<string, string> | null; changes?: Record<string, unknown> | null }; result: Station };
  "forms.erp": { args: { output: string; losses: string; gain: string }; result: [number, Transmitter] };
  "forms.header": { args: { field: string; value: unknown }; result: unknown };
  "forms.place": { args: { unplaced: string; position: string }; result: Station };
  "imports.open_files": { args: { encoding?: string | null }; result: OpenedFiles };
  "imports.preview": { args: { index: number; sheet: number; columns?: Column[] | null; decimal?: string; ignored?: string[] | null }; result: Preview };
  "imports.take_extracts": { args: Record<string, never>; result: null };
  "imports.template": { args: Record<string, never>; result: string };
  "licenses.effect": { args: { at_hand: AtHand; archives: Archive[]; as_new: boolean }; result: string[] };
  "licenses.merge": { args: { imported: Study[]; extracts: string[] }; result: Derived };
  "licenses.merged_alone": { args: { imported: Study[] }; result: Study };
  "packs.add_file": { args: { name: string }; result: null };
  "packs.age_warning": { args: { data_date: string }; result: string | null };
  "packs.open_pack": { args: { origin: "browser" | "practice" | "site" }; result: string };
  "patterns.aimed": { args: { antenna: Antenna; station: string }; result: Antenna };
  "patterns.read": { args: { name: string }; result: Pattern };
  "predictions.defaults": { args: { station: string }; result: ItmDefaults };
  "reference.tables": { args: Record<string, never>; result: Reference };
  "session.commit": { args: { work: Contents; versions?: Record<string, string> | null; licenses?: Contents | null; us?: boolean; refused?: string[] | null; unsought?: boolean; opening?: number }; result: null };
  "session.receive": { args: { of: "data" | "work"; stations: Station[] }; result: null };
  "session.take_offer": { args: { offer: number; ids: string[] }; result: boolean };
  "starting.at_position": { args: { at_hand: AtHand; inherit: boolean; position: string; place: string; choices: StationChoices; leave_out?: string[] | null }; result: Study };
  "starting.from_license": { args: { at_hand: AtHand; inherit: boolean; call_sign: string; as_change: boolean; choices: StationChoices; leave_out?: string[] | null }; result: Study };
  "starting.from_station": { args: { station: string; as_change: boolean }; result: Station };
  "starting.look_up": { args: { at_hand: AtHand; text: string }; result: Matches };
  "starting.own_licenses": { args: { at_hand: AtHand; call_sign: string }; result: OwnLicenses };
  "terrain.add_tile": { args: { key: string; reason?: string; digest?: string }; result: boolean };
  "terrain.take_kept": { args: { digests: Record<string, string>; grounds: Record<string, string> }; result: null };
  "terrain.use_sources": { args: { tiles: string | null; files: boolean }; result: null };
  "training.explore": { args: { row: number; column: number; interstitial: boolean; erp_w: number; haat_m: number; incumbent_haat_m: number }; result: Explored };
  "training.feedback": { args: { step: LessonStep }; result: Feedback };
  "training.solve": { args: { step: LessonStep }; result: Study };
  "view.check": { args: { study: unknown }; result: Result };
  "view.result": { args: Record<string, never>; result: Result };
  "view.view": { args: { pair_key?: string | null; station?: string | null; drag?: Drag | null }; result: View };
}

export interface Jobs {
  "channels.find": { args: { drag?: Drag | null }; result: Channels; partial: SoFar };
  "exporting.export": { args: { kind: "contours-csv" | "csv" | "exhibit" | "geojson" | "kml" | "letters"; studied_pairs: string[]; studied_borders?: string[] | null }; result: Exported; partial: never };
  "imports.licenses": { args: { proposed: Station[]; has_pack: boolean }; result: Offer; partial: PackFile };
  "licenses.derive": { args: { at_hand: AtHand; take: boolean; unsought?: boolean; shared?: Shared | null; is_new?: boolean }; result: Derived; partial: never };
  "planning.plan": { args: { request: PlanRequest; seconds: number }; result: ShownPlan; partial: ShownPlan };
  "predictions.border": { args: { station: string }; result: BorderStudy; partial: never };
  "predictions.coverage": { args: { station: string; radius_km: number; variant?: Station | null }; result: Coverage; partial: PolarMap };
  "predictions.interference": { args: { pair_key: string }; result: Interference; partial: never };
  "predictions.path": { args: { station: string; lat: number; lon: number }; result: PathProfile; partial: never };
  "remedies.find": { args: Record<string, never>; result: Remedy[]; partial: Remedy[] };
  "remedies.siting": { args: { station: string }; result: Siting; partial: never };
  "terrain.profile": { args: { station: string; azimuth_deg: number }; result: HaatProfile; partial: never };
  "terrain.survey_batch": { args: Record<string, never>; result: Surveyed; partial: never };
  "watching.watch": { args: { call_sign: string; since: string; at_hand: AtHand; unsought?: boolean; own?: Study | null }; result: Watch; partial: never };
}

/** A ledger, for the page. */
export interface Account {
  lines: string[];
  name: string;
  unreadable: string[];
}

/** A beam, or a tabulated pattern of [angle, gain] points, turned by `azimuth_deg`. */
export interface Antenna {
  azimuth_deg?: number;
  beamwidth_deg?: number;
  front_to_back_db?: number;
  gain_dbd?: number;
  name?: string;
  pattern_db?: [number, number][];
}

/** An application to change a license, with its `rows` as filed, in Midband's own notation. */
export interface Applied {
  call_sign: string;
  pending: Pending;
  record: string;
  rows: string;
}

/** One FCC archive. It is `complete` if weekly; `service` is empty where that is not known. One that is `short` lacks rows, so it brings no date forward and replaces nothing. */
export interface Archive {
  complete: boolean;
  content: "applications" | "areas" | "licenses";
  date: string;
  name?: string;
  service: "" | "commercial" | "private";
  short?: boolean;
}

/** A circle. */
export interface Area {
  lat: number;
  lon: number;
  radius_km: number;
}

/** The packs whose indexes the worker has, and the extracts that are in none of them whole. */
export interface AtHand {
  extracts: string[];
  packs: ("browser" | "practice" | "site")[];
}

/** The strongest flux density that Longley-Rice puts on a border, or on high ground beyond it. `erp_w` would meet the limit there. It is None if terrain is missing for any point. */
export interface BorderStudy {
  beyond_km: number;
  country: string;
  erp_w: number | null;
  flux_dbw_m2: number;
  free_space_dbw_m2: number;
  method: string[][];
  missing_pct: number;
  point: [number, number];
  sentences: string[];
  settings: Itm;
  station: string;
  warnings: string[];
}

/** A cell of Table 4 or 5, and the emissions that chose it. */
export interface Cell {
  column: number;
  column_emission: string;
  level_dbu: number | null;
  row: number;
  row_emission: string;
  table: number;
}

/** A cell, and the margin of its contours. */
export interface CellMargin {
  column: number;
  column_emission: string;
  level_dbu: number | null;
  margin_km: number | null;
  row: number;
  row_emission: string;
  table: number;
}

/** One channel, tried at the proposed sites. `usable`: its pool and width suit the applicant. It is not `pool_checked` if it is only for some applicants, and the study does not say who asks. The applicant may have it already (`held`), have one within 250 kHz at the site, or have one beside it at a site with no position. */
export interface ChannelRow {
  beside_unplaced: boolean;
  channel: string;
  group: string;
  held: boolean;
  interstitial: boolean;
  licensee: string;
  limited_by: string | null;
  margin_km: number | null;
  max_erp_w: number | null;
  mhz: number;
  near_held_mhz: number | null;
  offered_erp_w: number | null;
  pool: string;
  pool_checked: boolean;
  power_limited_by: string | null;
  powers_broken: boolean;
  reason: string;
  segment: string;
  usable: boolean;
  verdict: "conditional" | "fail" | "pass" | "review";
}

/** The finder's result, best first. `border` has the flux of each site in a border zone. With no pool stated, `by_pool` counts the passing channels of each. */
export interface Channels {
  altered: string[];
  area_licenses: boolean;
  border: Finding[];
  by_pool?: Record<string, number>;
  channels: ChannelRow[];
  incumbents: number;
  lacks: ("applications" | "area-licenses" | "coverage" | "failed-terrain" | "licenses" | "newer-data" | "refused-field" | "terrain")[];
  narrowed?: Narrowed;
  picked?: ChannelRow[];
  provisional: boolean;
  scope: "entered" | "fcc" | "partial";
  scope_text: string;
  superseded: boolean;
  warnings: string[];
}

/** The pair whose working is open. */
export interface ChosenPair {
  azimuth_deg: number;
  back_azimuth_deg: number;
  distance_km: number;
  forward: Direction | null;
  ground: "california" | "clear" | "disputed" | "distance" | "letter" | "modification" | "na" | "no-height" | "no-terrain" | "overlap" | "own" | "peak" | "pending" | "table" | "too-close" | "unchanged" | "unlisted" | "wide";
  incumbent: string;
  incumbent_dhaat_m: number | null;
  incumbent_mhz: number;
  key: string;
  letters_needed: ("co-channel" | "forward" | "reciprocal")[];
  margin_km: number | null;
  normal_km: number;
  paragraph: string;
  pending: boolean;
  proposed: string;
  proposed_dhaat_m: number | null;
  proposed_mhz: number;
  readings: string[];
  reason: string;
  reciprocal: Direction | null;
  relation: "adjacent" | "co-channel";
  sentence: string;
  short_spacing: ShortSpacing | null;
  threshold: Threshold | null;
  to_settle: string[];
  unlisted: Placeable[];
  verdict: "conditional" | "fail" | "pass" | "review";
  working: Section[];
}

/** What a column is taken for; `field` is empty if it is not used. */
export interface Column {
  field: string;
  unit: string;
}

/** A change with which a plan was found, as the stations to put in and the check's verdict. */
export interface Completion {
  kind: "emission" | "erp" | "letters";
  sentence: string;
  stations: Station[];
  verdict: "conditional" | "fail" | "pass" | "review";
}

/** The stations of the work or of the license data, in order, and its header if that is new. */
export interface Contents {
  header?: StudyHeader;
  ids: string[];
}

/** One contour, toward the other station and all round. */
export interface ContourFigures {
  clamps: string[];
  curve: string;
  erp_basis: string;
  erp_toward_w: number;
  erp_w: number;
  haat_toward_m: number;
  level_dbu: number;
  max_km: number;
  min_km: number;
  radius_km: number;
  station: string;
}

/** A station's field at a mobile, at the outer edge of each cell of `map`. */
export interface Coverage {
  contour_km2: number;
  fields_dbu: ((number | null)[])[];
  map: PolarMap;
  method: string[][];
  missing_pct: number;
  sentence: string;
  served_km2: number;
  settings: Itm;
  station: string;
  warnings: string[];
}

/** The license data, and the work as it bears on that. Unless `changed`, it was only split. */
export interface Derived {
  changed: boolean;
  data: Revised;
  offer: number;
  versions: Record<string, string>;
  work: Revised;
}

/** The forward or the reciprocal test. */
export interface Direction {
  column: number;
  column_emission: string;
  interference: ContourFigures;
  level_dbu: number | null;
  listed_only: CellMargin | null;
  margin_km: number | null;
  paragraph: string;
  row: number;
  row_emission: string;
  service: ContourFigures;
  table: number;
}

/** A study or a lesson. With neither, the file holds map points, which are imported. */
export interface Document {
  lesson?: Lesson;
  study?: Study;
  warnings?: string[];
}

/** Where a station is being held. */
export interface Drag {
  id: string;
  lat: number;
  lon: number;
}

/** A common designator. It is `listed` if Tables 4 and 5 place it. */
export interface Emission {
  designator: string;
  listed: boolean;
  technology: string;
}

/** Every cell's spacing, the curves as [km, dBu], and one cell against power and height. */
export interface Explored {
  by_erp: [number, number][];
  by_haat: [number, number][];
  cells: Spacing[];
  curves: Record<string, [number, number][]>;
  incumbent_erp_w: number;
  max_erp_w: number;
}

/** A file's content, in base 64 if it is `binary`, and the end of its name. */
export interface Exported {
  binary: boolean;
  content: string;
  suffix: string;
}

/** Whether a step's goal is met, and what to tell the learner. */
export interface Feedback {
  met: boolean;
  text: string;
}

/** What ULS holds of a station besides its figures. `classes` are by frequency, if they differ. The beam is no pattern, so it never shapes a contour. */
export interface Filed {
  azimuth_deg?: number;
  beamwidth_deg?: number;
  city?: string;
  classes_by_mhz?: Record<string, string>;
  controls?: Radios;
  county?: string;
  file_number?: string;
  gain_db?: number;
  granted?: string;
  mobiles?: Radios;
  output_and_erp_w?: [number, number];
  overall_m?: number;
  polarization?: string;
  service?: string;
  state?: string;
  station_class?: string;
  structure?: string;
  support_m?: number;
  system?: "conventional" | "trunked";
  tower_number?: string;
}

/** An application or a grant, judged as a proposal against the watched license. `key` is the same from one day's data to the next. `study` holds the two sides, unless the filing has no position. */
export interface Filing {
  advice: string;
  call_sign: string;
  distance_km: number | null;
  file_number: string;
  frequencies_mhz: number[];
  granted: string;
  key: string;
  licensee: string;
  margin_km: number | null;
  received: string;
  sentence: string;
  status: "granted" | "pending";
  study: Study | null;
  verdict: "conditional" | "fail" | "pass" | "review";
}

/** A conclusion about a proposed station or the whole study. One about a border has the worst flux in free space, where that is, and the ERP that meets the limit. One about an area license has its call sign. */
export interface Finding {
  area_license?: string;
  flux_dbw_m2?: number;
  flux_erp_w?: number;
  flux_point?: [number, number];
  kind: string;
  paragraph: string;
  readings: string[];
  sentence: string;
  station: string | null;
  unplaced: string | null;
  verdict: "conditional" | "fail" | "pass" | "review";
}

/** The ground as [km, m], and the stretch that is averaged. */
export interface HaatProfile {
  antenna_amsl_m: number;
  averaged_km: [number, number];
  haat_m: number;
  points: [number, number][];
}

/** The terrain study of one pair. Shares are of the area of the neighbor's service contour. `clear_erp_w` keeps every point under the level, and is set by `strongest`. `clear_99_erp_w` keeps 99% of the area under it. */
export interface Interference {
  above_level_pct: number;
  clear_99_erp_w: number | null;
  clear_erp_w: number | null;
  incumbent: string;
  incumbent_mhz: number;
  lead_db: number;
  level_dbu: number;
  map: PolarMap;
  method: string[][];
  missing_pct: number;
  mobiles: Mobiles | null;
  proposed: string;
  proposed_mhz: number;
  sentences: string[];
  settings: Itm;
  short_of_lead_pct: number;
  strongest: Strongest | null;
  warnings: string[];
}

/** The Longley-Rice settings that the user has chosen. The rest suit the site. */
export interface Itm {
  climate?: number;
  conductivity_s_per_m?: number;
  location_pct?: number;
  relative_permittivity?: number;
  sea_level_refractivity_n_units?: number;
  situation_pct?: number;
  time_pct?: number;
}

/** The settings that suit a site, and the climates by number. */
export interface ItmDefaults {
  climates: Record<number, string>;
  settings: Itm;
}

/** A study and steps. With `terrain` it may fetch tiles; otherwise it is the same everywhere. With `watch`, a call sign, the filings near it are listed beside the study. */
export interface Lesson {
  steps: LessonStep[];
  study: Study;
  terrain?: boolean;
  title: string;
  watch?: string;
}

/** One step. `goal` maps paths in the check to values; `solution` maps ids to changes. */
export interface LessonStep {
  done: string;
  goal: Record<string, unknown>;
  hint?: string;
  solution?: Record<string, Record<string, unknown>>;
  task: string;
  text: string;
}

/** The pairs of one call sign and licensee, as indexes into the pairs, worst first. */
export interface LicenseRow {
  licensee: string;
  name: string;
  pairs: number[];
  sites: number;
  verdict: "conditional" | "fail" | "pass" | "review";
}

/** A shared study, its verdict when it was shared, and its changes to a pack's stations. */
export interface Link {
  added: Record<string, Record<string, unknown>>;
  data_date: string;
  removed: string[];
  study: Study;
  verdict: string;
}

/** A license. */
export interface Listed {
  call_sign: string;
  licensee: string;
}

/** A point to draw attention to. */
export interface Mark {
  label: string;
  point: [number, number];
}

/** What some text could mean. `problem` says why text that looks like a position is none. */
export interface Matches {
  licenses: Listed[];
  position: [number, number] | null;
  problem: string | null;
}

/** What a column can hold. */
export interface Meaning {
  label: string;
  units: string[];
}

/** The proposal's mobiles into a co-channel neighbor's base receiver. */
export interface Mobiles {
  assumptions: string[];
  interfering_pct: number;
  missing_pct: number;
  sentence: string;
  strongest_dbu: number | null;
  wanted_dbu: number | null;
}

/** How many interstitials would pass with other emissions, where the present are too wide. */
export interface Narrowed {
  emissions: string[];
  open: number;
  sentence: string;
}

/** How later data differs from a study's: what is new or changed, and the ids that are gone. */
export interface Newer {
  date: string;
  gone: string[];
  stations: Station[];
  unplaced: Unplaced[];
}

/** What else the applicant must or may have to do. It never changes a verdict. It is not `required` where that turns on what Midband cannot know. A `general` one applies wherever the site is. */
export interface Notice {
  distance_m?: number;
  field_mv_per_m?: number;
  general: boolean;
  kind: string;
  paragraph: string;
  required: boolean;
  sentence: string;
  station: string | null;
}

/** Stations that are ready to import, and the account of how they were read. With a `pack`, the study holds them only if they are few. The FCC's files have `archives`, and those that are for this study alone may come as `extracts`, to be joined to its own data. */
export interface Offer {
  archives?: Archive[];
  extracts?: string[];
  ledger: Account;
  pack?: OfferedPack;
  study: Study;
}

/** A pack whose files have been handed over. Of those stored before, it still needs `kept`. `loose` names the extracts that bear on other data than the pack's own. */
export interface OfferedPack {
  areas: number;
  date: string;
  kept: string[];
  loose: string[];
  report: WordedReport;
  stations: number;
  unplaced: number;
}

/** Files by kind. */
export interface OpenedFiles {
  fields: Record<string, Meaning>;
  patterns: Pattern[];
  studies: Study[];
  tables: TableFile[];
  uls: boolean;
  warnings: string[];
}

/** Those under one FRN, and those of a like name, which are neighbors until the user says. */
export interface OwnLicenses {
  alike: string[];
  own: string[];
}

/** A file for the browser to keep; in base 64 if it is `binary`. */
export interface PackFile {
  binary: boolean;
  content: string;
  name: string;
}

/** A pair with its working. */
export interface Pair {
  azimuth_deg: number;
  back_azimuth_deg: number;
  distance_km: number;
  forward: Direction | null;
  ground: "california" | "clear" | "disputed" | "distance" | "letter" | "modification" | "na" | "no-height" | "no-terrain" | "overlap" | "own" | "peak" | "pending" | "table" | "too-close" | "unchanged" | "unlisted" | "wide";
  incumbent: string;
  incumbent_dhaat_m: number | null;
  incumbent_mhz: number;
  letters_needed: ("co-channel" | "forward" | "reciprocal")[];
  margin_km: number | null;
  normal_km: number;
  paragraph: string;
  pending: boolean;
  proposed: string;
  proposed_dhaat_m: number | null;
  proposed_mhz: number;
  readings: string[];
  reason: string;
  reciprocal: Direction | null;
  relation: "adjacent" | "co-channel";
  sentence: string;
  short_spacing: ShortSpacing | null;
  threshold: Threshold | null;
  to_settle: string[];
  verdict: "conditional" | "fail" | "pass" | "review";
  working: Section[];
}

/** One path. Its lines are [km, m above sea level], the earth's bulge added to the ground. */
export interface PathProfile {
  bulge: [number, number][];
  curve_field_dbu: number | null;
  field_dbu: number;
  fresnel: [number, number][];
  ground: [number, number][];
  loss_db: number;
  method: string[][];
  mode: string;
  ray: [number, number][];
  sentence: string;
  settings: Itm;
  warnings: string[];
}

/** The antenna, its gain in dB on each degree, and what was read in words. */
export interface Pattern {
  antenna: Antenna;
  gains_db: number[];
  summary: string;
  warning: string | null;
}

/** The application that a station belongs to. */
export interface Pending {
  file_number: string;
  granted?: boolean;
  received?: string;
}

/** An unlisted emission that the user may place in the matrix, or has placed. */
export interface Placeable {
  column: boolean;
  emission: string;
  station: string;
}

/** The rows or columns in which an unlisted emission would give the better verdict. */
export interface Placing {
  axis: string;
  emission: string;
  lines: number[];
  station: string;
}

/** How many new channels each proposed site needs, by id, and what binds the choice. Each list in `simulcast` is of sites that take the same channels. A site that needs none keeps the frequencies that it has. */
export interface PlanRequest {
  channels: Record<string, number>;
  pinned_mhz?: Record<string, number[]>;
  refused_mhz?: Record<string, number[]>;
  simulcast?: string[][];
  spacing_khz?: number;
}

/** A site's new channels, and all those that it could have if it were planned alone. */
export interface PlannedSite {
  frequencies_mhz: number[];
  id: string;
  open_mhz: number[];
  wanted: number;
}

/** Indexes into `key`, for equal steps out to the reach of each evenly spaced radial. A cell is -1 where nothing is drawn. A radial that is still to come is empty. */
export interface PolarMap {
  cells: number[][];
  key: Shade[];
  lat: number;
  lon: number;
  mark?: Mark;
  reaches_km: number[];
}

/** The most power that passes; the most at or below the present one, if that does not pass; and whether any power below the most fails. */
export interface Powers {
  max_erp_w: number | null;
  offered_erp_w: number | null;
  powers_broken: boolean;
}

/** A table's first rows. `unsettled` names the columns that must be named or ignored. */
export interface Preview {
  asks_decimal: boolean;
  columns: Column[];
  headers: string[];
  offer: Offer | null;
  questions: string[];
  rows: string[][];
  unsettled: string[];
}

/** A license's mobiles, or its control stations: the most that any of their rows states. */
export interface Radios {
  erp_w?: number;
  output_w?: number;
  radius_km?: number;
  units?: number;
}

/** One test's contours, and the distance at which they touch. */
export interface Reach {
  interference_km: number;
  km: number;
  level_dbu: number | null;
  service_km: number;
  table: number;
}

/** `levels` holds each table's rows, by the table's number. */
export interface Reference {
  channels: [string, number][];
  columns: string[][];
  disclaimer: string;
  emissions: Emission[];
  levels: Record<number, ((number | null)[])[]>;
  pools: Record<string, string>;
  readings: Record<string, string>;
  regions: Record<string, string>;
  rows: string[][];
}

/** A checked change. `stations` replace those with the same ids, and are empty if none works. */
export interface Remedy {
  area_lost_pct: number | null;
  cost: string;
  kind: "attenuation" | "channel" | "combination" | "emission" | "erp" | "height" | "letters" | "move";
  letters: string[];
  sentence: string;
  service_area_km2: number | null;
  station: string;
  station_verdict: "conditional" | "fail" | "pass" | "review" | null;
  stations: Station[];
  verdict: "conditional" | "fail" | "pass" | "review" | null;
}

/** A titled table of text. */
export interface ReportTable {
  headers: string[];
  rows: string[][];
  title: string;
}

/** The verdict on a study, with all its working. */
export interface Result {
  altered: string[];
  area_licenses: boolean;
  disclaimer: string;
  engine: string;
  findings: Finding[];
  headline: string;
  incumbents: number;
  lacks: ("applications" | "area-licenses" | "coverage" | "failed-terrain" | "licenses" | "newer-data" | "refused-field" | "terrain")[];
  licenses: LicenseRow[];
  notices: Notice[];
  pair_counts: Record<"conditional" | "fail" | "pass" | "review", number>;
  pairs: Pair[];
  provisional: boolean;
  readings: Record<string, string>;
  remedies?: Remedy[];
  rules: string;
  scope: "entered" | "fcc" | "partial";
  scope_text: string;
  sentence: string;
  stations: SiteSummary[];
  superseded: boolean;
  unchecked: Unchecked[];
  unlisted: UnlistedEmission[];
  verdict: "conditional" | "fail" | "pass" | "review";
  warnings: string[];
}

/** The work or the license data: all its ids, and the stations that the page lacks. */
export interface Revised {
  ids: string[];
  study: Study;
}

/** Part of a pair's working: steps, each a label and a sentence. */
export interface Section {
  cell?: Cell;
  steps: string[][];
  title: string;
}

/** One entry in a map's key. */
export interface Shade {
  color: string;
  label: string;
}

/** What the sender of an older link did to a pack's stations, whatever their version. */
export interface Shared {
  added: Record<string, Record<string, unknown>>;
  removed: string[];
}

/** What § 90.621(b)(4) asks of a pair. */
export interface ShortSpacing {
  entry: TableEntry | null;
  required_km: number | null;
}

/** A site, or a simulcast group, that lacks channels, and the licenses most in its way. */
export interface Shortage {
  lacking: number;
  limited_by: string[];
  sentence: string;
  sites: string[];
}

/** The area of some area licenses. */
export interface ShownArea {
  label: string;
  rings: [number, number][][];
}

/** A contour by number. Its radii are left out where the last view carried them. */
export interface ShownContour {
  bold: boolean;
  key: number;
  kind: "interference" | "original" | "service";
  lat: number;
  level_dbu: number;
  lon: number;
  radii_km?: number[];
  role: "incumbent" | "proposed";
  station: string;
}

/** A pair, with its figures as its sentences give them. */
export interface ShownPair {
  distance: string;
  distance_km: number;
  ground: "california" | "clear" | "disputed" | "distance" | "letter" | "modification" | "na" | "no-height" | "no-terrain" | "overlap" | "own" | "peak" | "pending" | "table" | "too-close" | "unchanged" | "unlisted" | "wide";
  incumbent: string;
  incumbent_mhz: number;
  key: string;
  margin: string;
  margin_km: number | null;
  pending: boolean;
  proposed: string;
  proposed_mhz: number;
  reason: string;
  relation: "adjacent" | "co-channel";
  verdict: "conditional" | "fail" | "pass" | "review";
}

/** A plan, with every proposed station of the study that carries it out. */
export interface ShownPlan {
  complete: boolean;
  completions: Completion[];
  distinct_channels: number;
  headline: string;
  is_best: boolean;
  lacks: ("applications" | "area-licenses" | "coverage" | "failed-terrain" | "licenses" | "newer-data" | "refused-field" | "terrain")[];
  provisional: boolean;
  sentence: string;
  short: Shortage[];
  sites: PlannedSite[];
  stations: Station[];
  timed_out: boolean;
  verdict: "conditional" | "fail" | "pass" | "review";
  warnings: string[];
  worst_margin_km: number | null;
}

/** The heights and power assumed for a site. */
export interface SiteSummary {
  antenna_amsl_m: number | null;
  computed_haat_m: number | null;
  erp_w: number | null;
  ground_m: number | null;
  haat_m: number | null;
  id: string;
  notes: string[];
  role: "incumbent" | "proposed";
  shape: "circle" | "radials" | null;
  shape_basis: string;
  stated_haat_m: number | null;
  warnings: string[];
}

/** Rows of cells, north first, each the first letter of the verdict at its center. */
export interface Siting {
  east: number;
  north: number;
  rows: string[];
  south: number;
  station: string;
  west: number;
}

/** First every final verdict; then, again and again, the powers found, by channel. */
export interface SoFar {
  powers?: Record<string, Powers>;
  verdicts?: Channels;
}

/** Where stations came from. It may have been cut to some circles and frequencies. A pack's `version` changes whenever its licenses do, even within one date. `published` holds a digest of each license as it came, by id, which shows any that is later edited or removed. It may keep what was `applied` for, to lay it over any later license. */
export interface Source {
  applied?: Applied[];
  archives?: Archive[];
  covers?: Area[];
  covers_mhz?: number[];
  date?: string;
  kind: string;
  made_up?: boolean;
  name: string;
  newer?: Newer;
  published?: Record<string, string>;
  unreadable?: number;
  version?: string;
  warnings?: string[];
}

/** The distance at which both tests pass for one cell. */
export interface Spacing {
  column: number;
  forward: Reach;
  km: number;
  reciprocal: Reach;
  row: number;
}

/** One antenna at one position. */
export interface Station {
  antenna?: Antenna;
  antenna_agl_m?: number;
  antenna_amsl_m?: number;
  call_sign?: string;
  emissions: string[];
  emissions_by_mhz?: Record<string, string[]>;
  erp_w?: number;
  erp_w_by_mhz?: Record<string, number>;
  filed?: Filed;
  frequencies_mhz: number[];
  frn?: string;
  ground_m?: number;
  haat_m?: number;
  id: string;
  lat: number;
  letters?: ("co-channel" | "forward" | "reciprocal")[];
  letters_for?: string[];
  licensee?: string;
  lon: number;
  modifies?: string;
  note?: string;
  off_plan_mhz?: [number, number][];
  packed_radial_haat_m?: string;
  pending?: Pending;
  pool?: string;
  radial_haat_m?: number[];
  record?: string;
  region?: string;
  role: "incumbent" | "proposed";
  short_spaced?: boolean;
  simulcast?: string;
  source?: string;
  terrain?: TerrainRecord;
  tip_above_center_m?: number;
  transmitter?: Transmitter;
  treat_as?: Record<string, string>;
}

/** What the user has said of the station. `height`, above ground, and `erp` are as typed. */
export interface StationChoices {
  emission?: string;
  erp?: string;
  height?: string;
  pool?: string;
  transmitter?: Transmitter;
}

/** Where a job stands. `value` is its result once it is done, and before that any early form. `grounds` is what has been worked out from tiles since the last step, for the page to keep. */
export interface Step {
  done: boolean;
  fraction: number;
  grounds: Record<string, string>;
  label: string;
  tiles: string[];
  value: unknown;
}

/** A study's point of strongest field, its ground, and the highest ground around it. */
export interface Strongest {
  around_m: number | null;
  field_dbu: number;
  ground_m: number;
  point: [number, number];
}

/** Proposed stations and the incumbents around them. */
export interface Study {
  applicant?: string;
  area_licenses?: Unplaced[];
  format: number;
  itm?: Itm;
  note?: string;
  other_band?: Unplaced[];
  own_call_signs?: string[];
  sources?: Source[];
  stations: Station[];
  title?: string;
  treat_as?: Record<string, string>;
  unplaced?: Unplaced[];
  vacated?: string[];
}

/** Everything in a study but its stations. */
export interface StudyHeader {
  applicant?: string;
  area_licenses?: Unplaced[];
  format: number;
  itm?: Itm;
  note?: string;
  other_band?: Unplaced[];
  own_call_signs?: string[];
  sources?: Source[];
  title?: string;
  treat_as?: Record<string, string>;
  unplaced?: Unplaced[];
  vacated?: string[];
}

/** Stations with their radials, and how many still await theirs. */
export interface Surveyed {
  left: number;
  stations: Station[];
}

/** A cell of the short-spacing table. */
export interface TableEntry {
  cell_km: number;
  erp_w: number;
  existing_dhaat_m: number;
  high_site_km: number;
  proposed_dhaat_m: number;
}

/** A table's sheets, and the index of the likeliest. */
export interface TableFile {
  encoding: string;
  name: string;
  sheet: number;
  sheets: string[];
}

/** A GeoTIFF's tags 33922, 33550, 34735, 42113, 34264, 42112, 34737 and 259. */
export interface Tags {
  citations: string;
  compression: number;
  geo_keys: number[];
  metadata: string;
  no_data: string | null;
  pixel_scale: number[];
  tie_point: number[];
  transformation: number[];
}

/** Where computed radials came from, or why there are none. `site` is all that the survey was told of the station, and `files` a digest of any elevation files that it read. The radials are used only while both still match. */
export interface TerrainRecord {
  antenna_amsl_m?: number;
  error?: string;
  files?: string;
  ground_m?: number;
  notes?: string[];
  packed_ground_haat_m?: string;
  site?: Record<string, number>;
  source?: string;
  warnings?: string[];
}

/** Where a verdict turns: it is `best` for these heights and placings. */
export interface Threshold {
  best: "conditional" | "fail" | "pass" | "review";
  fact: "emission" | "height";
  from_m: number | null;
  height: "antenna_agl_m" | "haat_m" | null;
  placings: Placing[];
  station: string;
  up_to_m: number | null;
}

/** The figures from which an ERP was worked out. */
export interface Transmitter {
  gain_dbd: number;
  losses_db: number;
  output_w: number;
}

/** Something that the study gives no means to check. It is not passed. */
export interface Unchecked {
  kind: string;
  paragraph: string;
  sentence: string;
}

/** A designator that Tables 4 and 5 do not place. `deciding`: a verdict turns on it. */
export interface UnlistedEmission {
  deciding: boolean;
  emission: string;
  suggestion: string | null;
  technology: string;
  treated_as: string | null;
}

/** A license with no position. `near` is its site, if it has one but could not be read. An area license has a `market`, and `counties` if it holds only those. Its spectrum is in `off_plan_mhz`. What a license has at one site in the rest of 851-869 MHz is in `mhz_and_erp_w`, with 0 for an ERP that it does not state. That bears on a combiner, and on no verdict. */
export interface Unplaced {
  antenna_agl_m?: number;
  antenna_amsl_m?: number;
  call_sign?: string;
  counties?: string[];
  county?: string;
  emissions?: string[];
  emissions_by_mhz?: Record<string, string[]>;
  erp_w?: number;
  erp_w_by_mhz?: Record<string, number>;
  filed?: Filed;
  frequencies_mhz?: number[];
  frn?: string;
  ground_m?: number;
  haat_m?: number;
  id: string;
  licensee?: string;
  market?: string;
  mhz_and_erp_w?: [number, number][];
  near?: [number, number];
  note?: string;
  off_plan_mhz?: [number, number][];
  pending?: Pending;
  pool?: string;
  reason?: string;
  record?: string;
  source?: string;
  state?: string;
  tip_above_center_m?: number;
}

/** The check. `unsurveyed` counts the stations that await terrain. `void_letters` names the neighbors whose letters were given for another proposal than this. */
export interface View {
  altered: string[];
  area_licenses: boolean;
  areas: ShownArea[];
  chosen: ChosenPair | null;
  contours: ShownContour[];
  findings: Finding[];
  headline: string;
  incumbents: number;
  lacks: ("applications" | "area-licenses" | "coverage" | "failed-terrain" | "licenses" | "newer-data" | "refused-field" | "terrain")[];
  licenses: LicenseRow[];
  notices: Notice[];
  overlaps: [number, number][];
  pair_counts: Record<"conditional" | "fail" | "pass" | "review", number>;
  provisional: boolean;
  radial_haat_m: number[];
  rows: ShownPair[];
  scope: "entered" | "fcc" | "partial";
  scope_text: string;
  sentence: string;
  site: SiteSummary | null;
  superseded: boolean;
  unchecked: Unchecked[];
  unlisted: UnlistedEmission[];
  unsurveyed: number;
  verdict: "conditional" | "fail" | "pass" | "review";
  void_letters: string[];
  warnings: string[];
}

/** The filings near one license, worst first. `sites` is a study of its own stations. Unless it `could_look`, there may be filings that it does not list. */
export interface Watch {
  call_sign: string;
  could_look: boolean;
  filings: Filing[];
  headline: string;
  lacks: ("applications" | "area-licenses" | "coverage" | "failed-terrain" | "licenses" | "newer-data" | "refused-field" | "terrain")[];
  licensee: string;
  provisional: boolean;
  scope: "entered" | "fcc" | "partial";
  scope_text: string;
  since: string;
  sites: Study;
  warnings: string[];
}

/** The main figures, the warnings, and the details. */
export interface WordedReport {
  summary: string[];
  tables: ReportTable[];
  warnings: string[];
}

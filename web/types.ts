/** The engine's JSON. `docs/study-format.md` explains the study and the result. */

export type Verdict = "fail" | "review" | "conditional" | "pass";
export type Role = "proposed" | "incumbent";
export type Letter = "forward" | "reciprocal" | "co-channel";
export type Point = [number, number];

export interface Antenna {
  azimuth_deg?: number;
  beamwidth_deg?: number;
  front_to_back_db?: number;
  pattern_db?: Point[];
  name?: string;
}

export interface Station {
  id: string;
  role: Role;
  lat: number;
  lon: number;
  frequencies_mhz: number[];
  emissions: string[];
  erp_w?: number;
  haat_m?: number;
  antenna_amsl_m?: number;
  antenna_agl_m?: number;
  radial_haat_m?: number[];
  terrain?: { error?: string; source?: string };
  antenna?: Antenna;
  pool?: string;
  region?: string;
  call_sign?: string;
  licensee?: string;
  note?: string;
  source?: string;
  emissions_by_mhz?: Record<string, string[]>;
  off_plan_mhz?: Point[];
  treat_as?: Record<string, string>;
  letters?: Letter[];
}

export interface Source {
  kind: string;
  name: string;
  date?: string;
  covers?: { lat: number; lon: number; radius_km: number }[];
}

export interface Study {
  format: number;
  title?: string;
  note?: string;
  applicant?: string;
  own_call_signs?: string[];
  sources?: Source[];
  stations: Station[];
}

export interface Finding {
  verdict: Verdict;
  kind: string;
  sentence: string;
  paragraph: string;
  station: string | null;
}

export interface PairRow {
  key: string;
  proposed: string;
  incumbent: string;
  proposed_mhz: number;
  incumbent_mhz: number;
  relation: "adjacent" | "co-channel";
  distance_km: number;
  verdict: Verdict;
  reason: string;
  margin_km: number | null;
}

export interface Cell {
  table: 4 | 5;
  row: number;
  column: number;
}

export interface PairWorking extends PairRow {
  sentence: string;
  paragraph: string;
  to_settle: string[];
  azimuth_deg: number;
  back_azimuth_deg: number;
  letters_needed: Letter[];
  readings: string[];
  unlisted: { station: string; emission: string; column: boolean }[];
  working: { title: string; steps: [string, string][]; cell?: Cell }[];
}

export interface Contour {
  key: number;
  station: string;
  role: Role;
  lat: number;
  lon: number;
  kind: "service" | "interference";
  level_dbu: number;
  bold: boolean;
  radii_km: number[];
}

export interface SiteSummary {
  id: string;
  stated_haat_m: number | null;
  computed_haat_m: number | null;
  ground_m: number | null;
  antenna_amsl_m: number | null;
  erp_w: number | null;
  shape_basis: string;
  notes: string[];
  warnings: string[];
}

export interface View {
  verdict: Verdict;
  headline: string;
  sentence: string;
  incumbents: number;
  pair_counts: Record<Verdict, number>;
  findings: Finding[];
  warnings: string[];
  rows: PairRow[];
  chosen: PairWorking | null;
  contours: Contour[];
  overlaps: [number, number][];
  site: SiteSummary | null;
  unsurveyed: number;
}

export interface Reference {
  channels: [string, number][];
  emissions: { designator: string; technology: string; listed: boolean }[];
  rows: string[][];
  columns: string[][];
  levels: Record<4 | 5, (number | null)[][]>;
  pools: Record<string, string>;
  regions: Record<string, string>;
  readings: Record<string, string>;
  disclaimer: string;
}

export interface ChannelRow {
  channel: string;
  mhz: number;
  verdict: Verdict;
  margin_km: number | null;
  reason: string;
  interstitial: boolean;
  pool: string;
  segment: string;
}

export interface Remedy {
  kind: string;
  station: string;
  sentence: string;
  stations: Station[];
  verdict: Verdict | null;
  station_verdict: Verdict | null;
}

export interface Siting {
  station: string;
  north: number;
  south: number;
  west: number;
  east: number;
  rows: string[];
}

export interface Lesson {
  title: string;
  study: Study;
  steps: { text: string; task: string; solution?: object }[];
}

export interface Progress {
  label: string;
  fraction: number;
}

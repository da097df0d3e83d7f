/** A channel's power, and who limits it, in a few words. */
import type { ChannelRow } from "../engine/contracts";
import { mhz, watts } from "../kit/format";
import { stationsById } from "../state/study";
import { reference } from "../state/view";
import { type Answer, powersOf } from "./finder";

export const poolName = (key: string): string =>
  key === "bilt" ? "Business" : (reference.value?.pools[key] ?? "No pool");

/** Whom a channel is for, and whether the applicant has it, or one too near it, already. */
export function verdictWords(row: ChannelRow): string {
  const { pool, segment, pool_checked, held, near_held_mhz } = row;
  let words = pool_checked ? poolName(pool) : `${poolName(pool)} applicants only`;
  if (/guard|expansion/.test(segment)) words += `, ${segment.split("_")[0]} band`;
  if (held) return `Already yours. ${words}.`;
  if (row.beside_unplaced) return `Beside a channel of your site with no position. ${words}.`;
  return near_held_mhz ? `Within 250 kHz of your ${mhz(near_held_mhz)}. ${words}.` : `${words}.`;
}

export function powerWords(answer: Answer, row: ChannelRow): string {
  const powers = powersOf(answer, row);
  if (!powers) return "…";
  const { max_erp_w, offered_erp_w, powers_broken } = powers;
  if (max_erp_w === null) return "no power passes";
  if (!powers_broken) return `up to ${watts(max_erp_w)}`;
  return offered_erp_w ? `at ${watts(offered_erp_w)}` : "some powers only";
}

function limiterWords(answer: Answer, row: ChannelRow): string {
  const holder = (id: string): string => {
    const licensee = stationsById.value.get(id)?.licensee;
    return licensee ? `${id} (${licensee})` : id;
  };
  if (row.verdict !== "pass" || answer.powers) {
    return row.limited_by ? row.reason.replace(row.limited_by, holder) : row.reason;
  }
  const limiter = row.power_limited_by;
  return limiter ? `Limited by ${holder(limiter)}.` : "That is the most that the rules allow here.";
}

/** Who limits a channel and, where the powers that pass are broken by some that fail, that too. */
export function limitWords(answer: Answer, row: ChannelRow): string {
  const { powers_broken, max_erp_w } = powersOf(answer, row) ?? {};
  const words = limiterWords(answer, row);
  if (!powers_broken || !max_erp_w) return words;
  return `${words} ${watts(max_erp_w)} passes, but some lower powers fail.`;
}

/** A channel's power, and who limits it, in a few words. */
import type { ChannelRow } from "../engine/contracts";
import { watts } from "../kit/format";
import { stationsById } from "../state/study";
import { type Answer, powerOf } from "./finder";

export function powerWords(answer: Answer, row: ChannelRow): string {
  const erp_w = powerOf(answer, row);
  if (erp_w === undefined) return "…";
  return erp_w === null ? "no power passes" : `up to ${watts(erp_w)}`;
}

export function limitWords(answer: Answer, row: ChannelRow): string {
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

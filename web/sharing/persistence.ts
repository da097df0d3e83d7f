/** Asking the browser to keep its storage. Safari clears it after about a week without a visit. */
import { signal } from "@preact/signals";
import { when } from "../kit/when";
import { notices, notify } from "../state/ui";
import { saveStudyFile } from "./downloads";

const TOLD_KEY = "midband.toldOfStorage";

/** Whether the browser has promised to keep what is saved; null until there is work to keep. */
export const persistent = signal<boolean | null>(null);
let asked = false;

function firstTimeInThisTab(): boolean {
  try {
    const told = sessionStorage.getItem(TOLD_KEY);
    sessionStorage.setItem(TOLD_KEY, "yes");
    return !told;
  } catch {
    return true;
  }
}

export async function askToPersist(): Promise<void> {
  if (asked) return;
  asked = true;
  persistent.value = (await navigator.storage?.persist?.().catch(() => false)) ?? false;
  if (persistent.value || !firstTimeInThisTab()) return;
  await when(() => !notices.value.length); // it is not urgent, and would crowd the rest
  notify({
    topic: "persistence",
    kind: "info",
    text: "This browser may clear your study, in Safari after a week away. A file is safer.",
    action: { label: "Keep it as a file", run: saveStudyFile },
  });
}

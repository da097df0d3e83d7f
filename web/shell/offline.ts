/** The service worker, which the site works without, and the offer of a new release. */
import { siteUrl } from "../site";
import { notify } from "../state/ui";

export async function goOffline(): Promise<void> {
  try {
    const workers = navigator.serviceWorker;
    const wasControlled = workers.controller !== null;
    const registration = await workers.register(siteUrl("sw.js"));
    // The old release's files are gone once a new one takes over, so every tab must reload.
    workers.addEventListener("controllerchange", () => wasControlled && location.reload());
    const offer = (): void => {
      if (!registration.waiting || !wasControlled) return;
      notify({
        topic: "release",
        kind: "info",
        lasting: true,
        text: "A new release of Midband is ready.",
        action: {
          label: "Reload to use it",
          run: () => registration.waiting?.postMessage("take over"),
        },
      });
    };
    const watch = (): void => registration.installing?.addEventListener("statechange", offer);
    registration.addEventListener("updatefound", watch);
    watch();
    offer();
  } catch {
    // Refused or unsupported: the site then needs the network, and nothing else changes.
  }
}

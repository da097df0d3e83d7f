/** The offer of a terrain study, for each site that is over the flux limit in free space. */
import type { VNode } from "preact";
import type { Finding } from "../engine/contracts";
import { Disclosure } from "../kit/basics";
import { lazy } from "../kit/lazy";

const BorderStudy = lazy(
  "Longley-Rice",
  async () => (await import("../predictions/BorderStudy")).BorderStudy,
);

export function BorderTerrain({ findings }: { findings: Finding[] }): VNode {
  const over = findings.filter((one) => one.flux_point && one.verdict === "review");
  const stations = [...new Set(over.flatMap(({ station }) => station ?? []))];
  return (
    <>
      {stations.map((id) => (
        <Disclosure key={id} title={`Flux at the border over terrain, from ${id}`}>
          <BorderStudy station={id} />
        </Disclosure>
      ))}
    </>
  );
}

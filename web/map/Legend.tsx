/** The map's key. A long name is cut short; its level never is. */
import type { VNode } from "preact";
import type { ShownContour } from "../engine/contracts";
import { drawing } from "../state/storedVerdict";
import { study } from "../state/study";
import { shading, siting } from "../state/ui";
import { view } from "../state/view";

const KINDS = { service: "service", interference: "interference", original: "licensed maximum" };

const sample = (style: string, area = false): VNode => (
  <svg viewBox="0 0 28 12" aria-hidden="true">
    <path class={style} d={area ? "M1 1h26v10H1z" : "M0 6h28"} />
  </svg>
);

/** Contours that look alike share a line of the key. */
function lines(contours: ShownContour[]): [ShownContour, string][] {
  const alike = new Map<string, ShownContour[]>();
  for (const contour of contours) {
    const look = `${contour.role} ${contour.kind} ${contour.level_dbu}`;
    alike.set(look, [...(alike.get(look) ?? []), contour]);
  }
  return [...alike.values()].flatMap(([first, ...rest]): [ShownContour, string][] =>
    first ? [[first, rest.length ? `${rest.length + 1} sites` : first.station]] : [],
  );
}

export function Legend(): VNode | null {
  const shown = drawing.value;
  const bold = shown?.contours.filter((contour) => contour.bold) ?? [];
  const areas = view.value?.areas ?? [];
  if (!bold.length && !areas.length && !siting.value && !shading.value) return null;
  const entry = (key: VNode, text: string): VNode => (
    <li key={text}>
      {key}
      {text}
    </li>
  );
  const swatch = (color: string): VNode => (
    <svg viewBox="0 0 28 12" aria-hidden="true">
      <path fill={color} fill-opacity="0.62" d="M1 1h26v10H1z" />
    </svg>
  );
  const used = new Set(shading.value?.cells.flat());
  const pending = study.value.stations.some((station) => station.pending);
  return (
    <ul class="legend" aria-label="Legend">
      {lines(bold).map(([{ key, role, kind, level_dbu }, name]) => (
        <li key={key}>
          {sample(`contour ${role} ${kind}`)}
          <span class="name">{name}:</span>
          {`${KINDS[kind]}, ${level_dbu} dBu`}
        </li>
      ))}
      {shown &&
        shown.overlaps.length > 0 &&
        !shading.value &&
        entry(sample("overlap", true), "Overlap")}
      {areas.map(({ label }) => (
        <li key={label}>
          {sample("licensed-area")}
          Area license, <span class="name">{label}</span>
        </li>
      ))}
      {pending &&
        !shading.value &&
        entry(<span class="pin incumbent pending" />, "Pending application")}
      {siting.value && entry(sample("siting-fail", true), "Dark: would fail (approximate)")}
      {siting.value && entry(sample("siting-doubt", true), "Pale: review or conditional")}
      {shading.value?.key.map(({ color, label }, i) => used.has(i) && entry(swatch(color), label))}
    </ul>
  );
}

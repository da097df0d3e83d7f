/** Longley-Rice's settings: in words, and to change. They are kept in the study. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { engine } from "../engine/client";
import type { Itm, ItmDefaults } from "../engine/contracts";
import { Bullets, Disclosure, Facts, Select } from "../kit/basics";
import { counted } from "../kit/format";
import { readOnly } from "../site";
import { setHeader } from "../state/actions";
import { study } from "../state/study";
import { report, reportUnlessInterrupted } from "../state/ui";
import { Field } from "../stations/Field";

const FIGURES: [keyof Itm, string, string?][] = [
  ["sea_level_refractivity_n_units", "Refractivity", "N-units"],
  ["relative_permittivity", "Ground permittivity"],
  ["conductivity_s_per_m", "Ground conductivity", "S/m"],
  ["time_pct", "Time", "%"],
  ["location_pct", "Locations", "%"],
  ["situation_pct", "Confidence", "%"],
];

function Settings({ station }: { station: string }): VNode | null {
  const defaults = useSignal<ItmDefaults | null>(null);
  useEffect(() => {
    engine
      .call("predictions.defaults", { station })
      .then((found) => (defaults.value = found), reportUnlessInterrupted);
  }, [station]);
  if (!defaults.value) return null;
  const [{ settings, climates }, chosen] = [defaults.value, study.value.itm ?? {}];
  const set = (name: keyof Itm, text: string): Promise<void> =>
    setHeader("itm", { ...study.peek().itm, [name]: text.trim() || undefined });
  return (
    <fieldset class="columns" disabled={readOnly}>
      <Select
        label="Climate"
        value={String(chosen.climate ?? "")}
        options={[
          ["", `For the site: ${climates[settings.climate ?? 0]}`],
          ...Object.entries(climates),
        ]}
        onChange={(value) => set("climate", value).catch(report)}
      />
      {FIGURES.map(([name, label, unit]) => (
        <Field
          key={name}
          label={label}
          unit={unit}
          value={String(chosen[name] ?? "")}
          placeholder={String(settings[name])}
          onCommit={(text) => set(name, text)}
        />
      ))}
    </fieldset>
  );
}

/** The model's own warnings. Rough ground always raises some. */
export const Cautions = ({ warnings }: { warnings: string[] }): VNode | null =>
  warnings.length ? (
    <Disclosure title={`${counted(warnings.length, "warning")} from the model`}>
      <Bullets kind="callout" items={warnings} />
    </Disclosure>
  ) : null;

export const Method = ({ station, steps }: { station: string; steps?: string[][] }): VNode => (
  <Disclosure title="Method and settings">
    <Settings station={station} />
    {steps && <Facts steps={steps} />}
  </Disclosure>
);

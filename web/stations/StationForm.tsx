/** One station's form. */
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Station } from "../engine/contracts";
import { Button, Disclosure, Icon, Select } from "../kit/basics";
import { dms, heightText, heightUnit, mhz } from "../kit/format";
import { readOnly } from "../site";
import {
  deleteStation,
  duplicateStation,
  editStation,
  setFields,
  showStation,
} from "../state/actions";
import { formVisits } from "../state/ui";
import { reference } from "../state/view";
import { AntennaForm } from "./AntennaForm";
import { Emissions } from "./Emissions";
import { ErpFromTransmitter } from "./ErpFromTransmitter";
import { Field, FormOf } from "./Field";
import { ChangeChoice, IncumbentFields } from "./LicenseFields";
import { SiteFacts } from "./SiteFacts";

function channelHint({ frequencies_mhz, off_plan_mhz = [] }: Station): string {
  const names = frequencies_mhz.map(
    (value) => reference.value?.channels.find(([, other]) => other === value)?.[0],
  );
  const [first] = frequencies_mhz;
  const offPlan = off_plan_mhz
    .map(([low, high]) => ` Also ${low === high ? low : `${low}-${high}`} MHz, off the plan.`)
    .join("");
  if (names.length === 1 && names[0] && first) {
    return `Channel ${names[0]}, ${names[0].endsWith("a") ? "a 12.5 kHz interstitial" : "25 kHz"}; mobile side ${mhz(first - 45)} MHz.${offPlan}`;
  }
  return `${names.some(Boolean) ? `Channels ${names.map((name) => name ?? "outside the Mid-Band").join(", ")}.` : ""}${offPlan}`;
}

function Form({ station }: { station: Station }): VNode {
  const { id, role } = station;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus({ preventScroll: true }), []);
  const typed = (field: keyof Station) => (text: string) =>
    editStation(id, { typed: { [field]: text } });
  const heightField = (
    field: "antenna_agl_m" | "antenna_amsl_m" | "haat_m",
    label: string,
  ): VNode => (
    <Field
      label={label}
      unit={heightUnit()}
      value={heightText(station[field])}
      onCommit={typed(field)}
    />
  );
  const choice = (
    field: "pool" | "region",
    label: string,
    none: string,
    names: Record<string, string> = {},
  ): VNode => (
    <Select
      label={label}
      value={station[field] ?? ""}
      onChange={(value) => setFields(id, { [field]: value || null })}
      options={[
        ["", none],
        ...Object.entries(names).map(
          ([key, name]) => [key, name.replace(/^the (.)/, (_, c) => c.toUpperCase())] as const,
        ),
      ]}
    />
  );
  return (
    <div class="stack">
      <div class="form-head">
        <Button kind="quiet" onClick={() => showStation(null)}>
          <Icon name="back" />
          All stations
        </Button>
        {!readOnly && (
          <span class="buttons">
            <Button onClick={() => duplicateStation(station)}>Duplicate</Button>
            <Button kind="danger" onClick={() => deleteStation(id)}>
              Delete
            </Button>
          </span>
        )}
      </div>
      <h3 ref={heading} tabIndex={-1} class="form-title">
        <span class={`pin ${role}`} />
        {id}
      </h3>
      {(station.licensee || station.note) && (
        <p class="hint">{[station.licensee, station.note].filter(Boolean).join(". ")}</p>
      )}
      <fieldset class="stack" disabled={readOnly}>
        <div class="columns">
          <Field label="Name" value={id} onCommit={typed("id")} />
          <Select
            label="Role"
            value={role}
            options={[
              ["proposed", "Proposed"],
              ["incumbent", "Incumbent"],
            ]}
            onChange={(value) =>
              setFields(
                id,
                value === "proposed"
                  ? { role: value, erp_w: station.erp_w || 100 }
                  : { role: value },
              )
            }
          />
          <Field
            label="Latitude"
            value={String(station.lat)}
            hint={dms(station.lat, "NS")}
            onCommit={typed("lat")}
          />
          <Field
            label="Longitude"
            value={String(station.lon)}
            hint={dms(station.lon, "EW")}
            onCommit={typed("lon")}
          />
        </div>
        <Field
          label="Frequencies or channel numbers"
          unit="MHz"
          list="channel-list"
          placeholder={role === "proposed" ? "None yet: see the Channels tab" : undefined}
          value={station.frequencies_mhz.map(mhz).join(", ")}
          hint={channelHint(station)}
          onCommit={typed("frequencies_mhz")}
        />
        <div class="stack tight">
          <Field
            label="Emission designators"
            placeholder="Unknown: every kind is tried"
            value={station.emissions.join(", ")}
            hint={
              station.emissions_by_mhz &&
              "They differ by frequency; editing them gives every frequency the same."
            }
            onCommit={typed("emissions")}
          />
          <Emissions {...station} />
        </div>
        <div class="columns">
          <Field
            label="ERP"
            unit="W"
            value={String(station.erp_w ?? "")}
            placeholder={role === "incumbent" ? "Not needed" : undefined}
            onCommit={typed("erp_w")}
          />
          {heightField("antenna_agl_m", "Antenna above ground")}
          {heightField("haat_m", role === "incumbent" ? "Licensed HAAT" : "HAAT")}
          {heightField("antenna_amsl_m", "Antenna above sea level")}
        </div>
        <p class="hint">
          One height is enough. HAAT is height above average terrain; Midband computes it from an
          antenna height.
        </p>
        {role === "proposed" && (
          <ErpFromTransmitter
            known={station.transmitter}
            patternGainDbd={station.antenna?.gain_dbd}
            onWorkedOut={(erp_w, transmitter) =>
              editStation(id, { changes: { erp_w, transmitter } })
            }
          />
        )}
        <SiteFacts station={station} />
        {role === "proposed" ? (
          <div class="columns">
            {choice("pool", "Applicant's pool", "Not stated", reference.value?.pools)}
            {choice("region", "Region", "From the position", reference.value?.regions)}
            <ChangeChoice station={station} />
          </div>
        ) : (
          <IncumbentFields station={station} />
        )}
        <Disclosure title="Directional antenna" open={station.antenna !== undefined}>
          <AntennaForm station={station} />
        </Disclosure>
      </fieldset>
      <ChannelList />
    </div>
  );
}

const ChannelList = (): VNode => (
  <datalist id="channel-list">
    {reference.value?.channels.map(([name, value]) => (
      <option key={name} value={mhz(value)}>{`Channel ${name}`}</option>
    ))}
  </datalist>
);

/** A fresh form for each visit, so that no unsent text carries over; a rename keeps the form and its focus. */
export const StationForm = ({ station }: { station: Station }): VNode => (
  <FormOf.Provider value={station.id}>
    <Form key={formVisits.value} station={station} />
  </FormOf.Provider>
);

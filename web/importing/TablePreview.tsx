/** A table's first rows under the meaning given to each column, which the user can correct. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { type Engine, wasInterrupted } from "../engine/client";
import type { Column, Offer, OpenedFiles, Preview, TableFile } from "../engine/contracts";
import { Bullets, Button, Meter, Problem, Select } from "../kit/basics";
import { messageOf } from "../site";

interface Props {
  reader: Engine;
  index: number;
  file: TableFile;
  fields: OpenedFiles["fields"];
  onOffer: (offer: Offer | null) => void;
}

const UNIT_NAMES: Record<string, string> = {
  mhz: "MHz",
  khz: "kHz",
  hz: "Hz",
  w: "W",
  kw: "kW",
  dbw: "dBW",
  dbm: "dBm",
  signed: "west is negative",
  west: "west is positive",
};

export function TablePreview({ reader, index, file, fields, onOffer }: Props): VNode {
  const choices = useSignal<{
    sheet: number;
    columns?: Column[];
    decimal?: string;
    ignored?: string[];
  }>({
    sheet: file.sheet,
  });
  const preview = useSignal<Preview | null>(null);
  const problem = useSignal<string | null>(null);
  useEffect(() => {
    const asked = choices.value;
    onOffer(null);
    reader.call("imports.preview", { index, ...asked }).then(
      (found) => {
        if (asked !== choices.peek()) return;
        [preview.value, problem.value] = [found, null];
        onOffer(found.offer);
      },
      (error) => {
        if (!wasInterrupted(error)) [preview.value, problem.value] = [null, messageOf(error)];
      },
    );
  }, [choices.value, file]);
  const shown = preview.value;
  const columns = choices.value.columns ?? shown?.columns ?? [];
  const correct = (i: number, column: Column): void => {
    choices.value = { ...choices.value, columns: columns.with(i, column) };
  };
  const ignore = (header: string): void => {
    choices.value = { ...choices.value, ignored: [...(choices.value.ignored ?? []), header] };
  };
  const meanings = Object.entries(fields).map(([key, { label }]) => [key, label] as const);
  return (
    <section class="stack tight">
      <h3>{file.name}</h3>
      {file.sheets.length > 1 && (
        <Select
          label="Sheet (one is imported at a time)"
          value={String(choices.value.sheet)}
          options={file.sheets.map((name, i) => [String(i), name])}
          onChange={(sheet) => (choices.value = { sheet: Number(sheet) })}
        />
      )}
      <Problem text={problem.value} />
      {!shown && !problem.value && <Meter label="Reading the table" fraction={0} />}
      {shown && (
        <>
          <p class="hint">
            Check what each column means, and correct it if need be. In use:{" "}
            {columns.flatMap(({ field }) => fields[field]?.label ?? []).join(", ") || "none"}.
          </p>
          <div class="scroller">
            <table class="preview">
              <thead>
                <tr>
                  {shown.headers.map((header, i) => (
                    <th key={i} scope="col">
                      {header || `Column ${i + 1}`}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                <tr>
                  {columns.map(({ field, unit }, i) => {
                    const units = fields[field]?.units ?? [];
                    return (
                      <td key={i} class={field ? "used" : undefined}>
                        <Select
                          bare
                          label={`Meaning of ${shown.headers[i]}`}
                          value={field}
                          options={[["", "Not used"], ...meanings]}
                          onChange={(value) => correct(i, { field: value, unit: "" })}
                        />
                        {units.length > 0 && (
                          <Select
                            bare
                            label={`Unit of ${shown.headers[i]}`}
                            value={unit || (units[0] ?? "")}
                            options={units.map((key) => [key, UNIT_NAMES[key] ?? key])}
                            onChange={(value) => correct(i, { field, unit: value })}
                          />
                        )}
                      </td>
                    );
                  })}
                </tr>
                {shown.rows.map((cells, r) => (
                  <tr key={r}>
                    {columns.map(({ field }, i) => (
                      <td key={i} class={field ? undefined : "unused"}>
                        {cells[i]}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          <Bullets
            kind="callout"
            items={shown.questions.map(
              (question) => `Choose above: ${question.replace(/ \(call it \w+\)/, "")}.`,
            )}
          />
          <div class="chips">
            {shown.unsettled.map((header) => (
              <Button key={header} onClick={() => ignore(header)}>
                Ignore “{header}”
              </Button>
            ))}
          </div>
          {(shown.asks_decimal || choices.value.decimal) && (
            <Select
              label="Which decimal mark does this table use?"
              value={choices.value.decimal ?? ""}
              options={[
                ["", "Choose…"],
                [".", "A point: 1.250 is one and a quarter"],
                [",", "A comma: 1,250 is one and a quarter"],
              ]}
              onChange={(decimal) => (choices.value = { ...choices.value, decimal })}
            />
          )}
        </>
      )}
    </section>
  );
}

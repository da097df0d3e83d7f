/** Line and polar plots. Series differ by dash as well as by color. */
import type { VNode } from "preact";
import type { Point } from "../engine/contracts";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [420, 220, 48, 14, 12, 38];

/** Round values that span a range. */
function ticks(low: number, high: number, about: number): number[] {
  const rough = (high - low || 1) / about;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((m) => m * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const count = Math.max(1, Math.ceil(high / step) - first) + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(6)));
}

export interface Series {
  name: string;
  points: Point[];
  /** "solid", "dashed" or "ground". */
  style: string;
}

interface LineProps {
  title: string;
  xLabel: string;
  yLabel: string;
  series: Series[];
  mark?: Point;
}

export function LinePlot({ title, xLabel, yLabel, series, mark }: LineProps): VNode {
  const axis = (
    index: 0 | 1,
    about: number,
    from: number,
    to: number,
  ): [number[], (value: number) => number] => {
    const values = series.flatMap(({ points }) => points.map((point) => point[index]));
    const marks = ticks(Math.min(...values), Math.max(...values), about);
    const [low = 0, high = 1] = [marks[0], marks.at(-1)];
    return [marks, (value) => from + ((value - low) / (high - low)) * (to - from)];
  };
  const [xTicks, x] = axis(0, 8, LEFT, WIDTH - RIGHT);
  const [yTicks, y] = axis(1, 5, HEIGHT - BOTTOM, TOP);
  const path = ({ points, style }: Series): string => {
    const line = `M${points.map(([a, b]) => `${x(a).toFixed(1)} ${y(b).toFixed(1)}`).join("L")}`;
    return style === "ground" ? `${line}V${HEIGHT - BOTTOM}H${x(points[0]?.[0] ?? 0)}z` : line;
  };
  return (
    <figure class="plot">
      <figcaption>{title}</figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`${title}: ${yLabel} against ${xLabel}`}
      >
        {xTicks.map((tick) => (
          <g key={tick}>
            <path class="grid" d={`M${x(tick)} ${TOP}V${HEIGHT - BOTTOM}`} />
            <text x={x(tick)} y={HEIGHT - BOTTOM + 14} text-anchor="middle">
              {tick}
            </text>
          </g>
        ))}
        {yTicks.map((tick) => (
          <g key={tick}>
            <path class="grid" d={`M${LEFT} ${y(tick)}H${WIDTH - RIGHT}`} />
            <text x={LEFT - 5} y={y(tick) + 4} text-anchor="end">
              {tick}
            </text>
          </g>
        ))}
        <text x={(LEFT + WIDTH) / 2} y={HEIGHT - 5} text-anchor="middle">
          {xLabel}
        </text>
        <text
          transform={`translate(11 ${(HEIGHT - BOTTOM + TOP) / 2}) rotate(-90)`}
          text-anchor="middle"
        >
          {yLabel}
        </text>
        {series.map((one) => (
          <path key={one.name} class={`series ${one.style}`} d={path(one)} />
        ))}
        {mark && <circle class="mark" cx={x(mark[0])} cy={y(mark[1])} r="4.5" />}
      </svg>
      {series.length > 1 && (
        <div class="key">
          {series.map(({ name, style }) => (
            <span key={name}>
              <svg viewBox="0 0 26 10" aria-hidden="true">
                <path
                  class={`series ${style}`}
                  d={style === "ground" ? "M1 2h24v7H1z" : "M1 5h24"}
                />
              </svg>
              {name}
            </span>
          ))}
        </div>
      )}
    </figure>
  );
}

/** Values on evenly spaced radials, clockwise from north at the top. */
export function PolarPlot({
  title,
  values,
  lowest,
}: {
  title: string;
  values: number[];
  lowest: number;
}): VNode {
  const rings = ticks(lowest, Math.max(...values), 3);
  const [low = 0, high = 1] = [rings[0], rings.at(-1)];
  const radius = (value: number): number => (82 * Math.max(0, value - low)) / (high - low);
  const outline = values.map((value, i) => {
    const angle = (2 * Math.PI * i) / values.length;
    return `${(radius(value) * Math.sin(angle)).toFixed(1)} ${(-radius(value) * Math.cos(angle)).toFixed(1)}`;
  });
  const range = `from ${Math.round(Math.min(...values))} to ${Math.round(Math.max(...values))}`;
  return (
    <figure class="plot polar">
      <figcaption>{title}</figcaption>
      <svg viewBox="-100 -100 200 200" role="img" aria-label={`${title}, ${range}`}>
        <path class="grid" d="M-82 0H82M0 -82V82" />
        {rings.map((ring) => (
          <circle key={ring} class="grid" r={radius(ring)} />
        ))}
        <path class="series solid filled" d={`M${outline.join("L")}z`} />
        {rings.slice(1).map((ring) => (
          <text key={ring} x="2" y={10 - radius(ring)}>
            {ring}
          </text>
        ))}
        {(["N", "E", "S", "W"] as const).map((name, i) => (
          <text key={name} x={[0, 92, 0, -92][i]} y={[-87, 4, 96, 4][i]} text-anchor="middle">
            {name}
          </text>
        ))}
      </svg>
    </figure>
  );
}

/** Where the FCC's files are, what this browser has kept of them, and what they held. */
import type { VNode } from "preact";
import type { WordedReport } from "../engine/contracts";
import { Bullets, Button, Disclosure } from "../kit/basics";
import { counted, spokenDate } from "../kit/format";
import { config } from "../site";
import { report } from "../state/ui";
import { type OwnPack, ownPack, removeOwnPack, sizeWords, unsavedFiles } from "./ownPack";

const FCC = "https://data.fcc.gov/download/pub/uls/";

const link = (path: string, text = path.split("/")[1]): VNode => (
  <a href={FCC + path} rel="noreferrer">
    {text}
  </a>
);

export const Report = ({ summary, warnings, tables }: WordedReport): VNode => (
  <div class="stack tight">
    <Bullets kind="plain" items={summary} />
    <Bullets kind="callout" items={warnings} />
    {tables.map(({ title, headers, rows }) => (
      <Disclosure key={title} title={title}>
        <table class="report">
          <thead>
            <tr>
              {headers.map((header) => (
                <th key={header}>{header}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells) => (
              <tr key={cells.join()}>
                {cells.map((cell, i) => (
                  <td key={headers[i]}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Disclosure>
    ))}
  </div>
);

const Kept = ({ pack }: { pack: OwnPack }): VNode => (
  <section class="card stack tight" aria-label="FCC data in this browser">
    <p>
      <strong>
        This browser keeps {counted(pack.stations, "station")} of {spokenDate(pack.date)}, in{" "}
        {sizeWords(pack)}.
      </strong>{" "}
      {unsavedFiles.value && "It could not store them, so they last only for this visit. "}
      {config.pack && "They count together with this site's own; of each archive, the newest. "}
      To bring them forward, choose the {link("daily/", "daily files")} since then whose names start
      with l_lp, l_lc, l_mk, a_lp or a_lc, or newer weekly archives.
    </p>
    <Disclosure title="What was read">
      <Report {...pack.report} />
    </Disclosure>
    <div>
      <Button onClick={() => removeOwnPack().catch(report)}>Remove it from this browser</Button>
    </div>
  </section>
);

export const FccData = (): VNode => (
  <>
    <h3>FCC license data</h3>
    {ownPack.value && <Kept pack={ownPack.value} />}
    <p>
      Download both weekly archives, {link("complete/l_LMpriv.zip")} (about 420 MB) and{" "}
      {link("complete/l_LMcomm.zip")} (80 MB), and choose them without unzipping. They are read
      once, on this computer, and this browser then keeps their 800 MHz licenses for any call sign
      or place.
    </p>
    <p>
      Add {link("complete/l_market.zip")} (90 MB) for the licenses that hold channels throughout an
      area. To count pending applications too, add {link("complete/a_LMpriv.zip")} and{" "}
      {link("complete/a_LMcomm.zip")}.
    </p>
  </>
);

/** Links from a result to the manual's entry for each reading of the rule that it rests on. */
import type { VNode } from "preact";
import { siteUrl } from "../site";
import { reference } from "../state/view";

export const ReadingLink = ({ name }: { name: string }): VNode => (
  <a
    href={siteUrl(`manual/method.html#reading-${name}`)}
    target="_blank"
    rel="noopener"
    title={reference.value?.readings[name]}
  >
    {name.replaceAll("-", " ")}
  </a>
);

export const Readings = ({ names }: { names: string[] }): VNode => (
  <ul class="bullets">
    {names.map((name) => (
      <li key={name}>
        {reference.value?.readings[name]} (<ReadingLink name={name} />)
      </li>
    ))}
  </ul>
);

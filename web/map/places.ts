/** The bundled place names and outlines, each fetched once, when first wanted. */
import { assetUrl } from "../site";

/** Name, state, latitude, longitude, and population in thousands; towns first, largest first. */
export type Place = [string, string, number, number, number];

const loads = new Map<string, Promise<unknown[]>>();

export function bundled<T>(
  name: "places" | "cities" | "states" | "counties" | "abroad",
): Promise<T[]> {
  const load =
    loads.get(name) ??
    fetch(assetUrl(`${name}.json`))
      .then((response) => response.json())
      .catch(() => {
        loads.delete(name); // the map goes without, and asks again next time
        return [];
      });
  loads.set(name, load);
  return load;
}

const folded = (text: string): string =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/\bsaint\b/g, "st")
    .replace(/[^a-z0-9 ]/g, "")
    .replace(/ +/g, " ")
    .trim();
let keys: string[] = [];

/** Places whose name, with or without its state, starts with the text. Exact names come first. */
export async function searchPlaces(text: string, most: number): Promise<Place[]> {
  const places = await bundled<Place>("places");
  if (keys.length !== places.length)
    keys = places.map(([name, state]) => folded(`${name} ${state}`));
  const wanted = folded(text.replace(",", " "));
  const found = wanted ? places.filter((_, i) => keys[i]?.startsWith(wanted)).slice(0, 200) : [];
  return found
    .sort((a, b) => Number(folded(b[0]) === wanted) - Number(folded(a[0]) === wanted))
    .slice(0, most);
}

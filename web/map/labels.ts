/** Putting each station's name where it covers no other, and stays on the map. */

const SIDES = ["right", "left", "above", "below"];

const overlap = (a: DOMRect, b: DOMRect): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const inside = (a: DOMRect, b: DOMRect): boolean =>
  a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;

/** `markers` come most important first. A name with no room is hidden until it is pointed at. */
export function placeLabels(map: HTMLElement, markers: HTMLElement[]): void {
  const box = (element: Element): DOMRect => element.getBoundingClientRect();
  const frame = box(map);
  const fixtures = map.parentElement?.querySelectorAll(".legend, .map-tools > *, .leaflet-control");
  const taken = [...(fixtures ?? [])].map(box);
  const pins = markers.map((marker) => box(marker.querySelector(".pin") ?? marker));
  markers.forEach((marker, i) => {
    const label = marker.querySelector(".pin-name");
    if (!label) return;
    const obstacles = [...taken, ...pins.filter((_, j) => j !== i)];
    const side = SIDES.find((tried) => {
      marker.dataset.side = tried;
      const place = box(label);
      return inside(place, frame) && !obstacles.some((other) => overlap(place, other));
    });
    marker.dataset.side = side ?? "none";
    if (side) taken.push(box(label));
  });
}

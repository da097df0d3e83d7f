/** Elevation images to 32-bit meters, by library. A canvas could add noise, so none is used. */
import type { Tags } from "./contracts";

const TILE_SIZE = 256;
const MASK = 4; // in a TIFF image's NewSubfileType
const asBytes = (meters: Float32Array): Uint8Array => new Uint8Array(meters.buffer);

/** A Terrarium tile. Throws if the bytes are not one. */
export async function decodeTile(bytes: Uint8Array): Promise<Uint8Array> {
  const { convertIndexedToRgb, decode } = await import("fast-png");
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  if (header.getUint32(16) !== TILE_SIZE || header.getUint32(20) !== TILE_SIZE) {
    throw new Error("not a 256-pixel image");
  }
  const image = decode(bytes, { checkCrc: true });
  const samples = image.palette ? convertIndexedToRgb(image) : image.data;
  const channels = samples.length / TILE_SIZE ** 2;
  if (channels < 3 || image.depth > 8) throw new Error("not an 8-bit color image");
  const at = (i: number): number => samples[i] ?? Number.NaN;
  const meters = new Float32Array(TILE_SIZE ** 2);
  for (let pixel = 0, i = 0; pixel < meters.length; pixel++, i += channels) {
    meters[pixel] = at(i) * 256 + at(i + 1) + at(i + 2) / 256 - 32768;
  }
  return asBytes(meters);
}

interface GeoTiff {
  size: number[];
  bands: number;
  bits: number;
  tags: Tags;
  cells: () => Promise<Uint8Array>;
}

/** A GeoTIFF's size and tags, and a way to decode its cells once those have been accepted. */
export async function openGeoTiff(bytes: Uint8Array): Promise<GeoTiff> {
  const { fromArrayBuffer } = await import("geotiff");
  const file = await fromArrayBuffer(bytes.buffer as ArrayBuffer);
  const image = await file.getImage();
  const directory = image.getFileDirectory();
  const numbers = async (tag: number): Promise<number[]> =>
    Array.from(((await directory.loadValue(tag)) ?? []) as ArrayLike<number>);
  const text = async (tag: number): Promise<string> =>
    String((await directory.loadValue(tag)) ?? "").replaceAll("\0", "");
  const ends = async (offsets: number, counts: number): Promise<number[]> => {
    const lengths = await numbers(counts);
    return (await numbers(offsets)).map((offset, i) => offset + (lengths[i] ?? 0));
  };
  const blockEnds = [...(await ends(273, 279)), ...(await ends(324, 325))]; // strips, tiles
  if (blockEnds.some((end) => end > bytes.length)) throw new Error("it is cut off");
  const cells = async (): Promise<Uint8Array> => {
    const meters = new Float32Array(await image.readRasters({ interleave: true }));
    for (let i = 1; i < (await file.getImageCount()); i++) {
      const other = await file.getImage(i);
      const isMask = Number(await other.getFileDirectory().loadValue(254)) & MASK;
      if (!isMask || other.getWidth() * other.getHeight() !== meters.length) continue;
      (await other.readRasters({ interleave: true })).forEach((valid, cell) => {
        if (!valid) meters[cell] = Number.NaN;
      });
    }
    return asBytes(meters);
  };
  return {
    size: [image.getWidth(), image.getHeight()],
    bands: image.getSamplesPerPixel(),
    bits: image.getBitsPerSample(),
    tags: {
      tie_point: await numbers(33922),
      pixel_scale: await numbers(33550),
      geo_keys: await numbers(34735),
      no_data: await text(42113),
      transformation: await numbers(34264),
      metadata: await text(42112),
      citations: await text(34737),
      compression: Number(await directory.loadValue(259)) || 1,
    },
    cells,
  };
}

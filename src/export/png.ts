/** The parts of a PNG file, and the resolution in a browser's PNG or JPEG. */
import type { Size } from '../layout/plane.js';

export const PNG_SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
/** Where the first chunk, which is always the header, ends. */
const HEADER_END = 33;
const METRES_AN_INCH = 0.0254;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 && 0xedb88320);
  return value;
});

/** Numbers of four bytes each, the highest first. */
export const wordBytes = (...words: number[]): number[] =>
  words.flatMap((word) => [24, 16, 8, 0].map((shift) => (word >>> shift) & 255));

function remainderOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return crc;
}

export function pngChunk(name: string, data: ArrayLike<number>): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(data.length + 12);
  chunk.set([...wordBytes(data.length), ...new TextEncoder().encode(name)]);
  chunk.set(data, 8);
  chunk.set(wordBytes(~remainderOf(chunk.subarray(4, -4))), chunk.length - 4);
  return chunk;
}

export function resolutionChunk(dpi: number): Uint8Array<ArrayBuffer> {
  const perMetre = Math.round(dpi / METRES_AN_INCH);
  return pngChunk('pHYs', [...wordBytes(perMetre, perMetre), 1]);
}

/** A small picture of red, green, blue and 255 for each pixel, as a PNG without transparency. */
export async function encodePng({ width, height }: Size, pixels: Uint8ClampedArray): Promise<Uint8Array<ArrayBuffer>> {
  // Each row starts with its filter, and 0 is none.
  const rows = new Uint8Array(height * (1 + 3 * width));
  for (let pixel = 0, to = 0; pixel < width * height; pixel++) {
    if (pixel % width === 0) to++;
    for (let channel = 0; channel < 3; channel++) rows[to++] = pixels[4 * pixel + channel];
  }
  const packed = new Response(new Blob([rows]).stream().pipeThrough(new CompressionStream('deflate')));
  const chunks = [
    pngChunk('IHDR', [...wordBytes(width, height), 8, 2, 0, 0, 0]),
    pngChunk('IDAT', new Uint8Array(await packed.arrayBuffer())),
    pngChunk('IEND', []),
  ];
  return new Uint8Array(await new Blob([PNG_SIGNATURE, ...chunks]).arrayBuffer());
}

/** A canvas's picture with a resolution. WebP has no field for one. */
export function withDpi(picture: Blob, dpi: number): Blob {
  const { type } = picture;
  if (type === 'image/png')
    return new Blob([picture.slice(0, HEADER_END), resolutionChunk(dpi), picture.slice(HEADER_END)], { type });
  if (type !== 'image/jpeg') return picture;
  // Every browser starts a JPEG with a JFIF header, which has its unit and two densities from byte 13 on.
  const density = wordBytes(Math.round(dpi)).slice(2);
  return new Blob([picture.slice(0, 13), Uint8Array.of(1, ...density, ...density), picture.slice(18)], { type });
}

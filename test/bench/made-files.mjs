// The trajectory and the map that the benchmark makes from a structure, so that no large file has to be kept.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ccp4, dcd } from '../fixtures/binary.mjs';

const FRAME_COUNT = 32;
/** The nodes along each side of the map, whose densest place has the value 1. */
const MAP_SIDE = 256;
/** The standard deviation of an atom's density, and how far that is followed, in nodes. */
const BLUR = 2.2;
const REACH = 7;
const HEADER_BYTES = 1024;

/** The polymer's records in the first model of a PDB file, without second locations, which viewers count differently. */
function polymerOf(path) {
  const lines = readFileSync(path, 'latin1')
    .split(/^ENDMDL/m)[0]
    .split('\n');
  const kept = lines.filter((line) => /^(HELIX|SHEET|TER|ATOM.{12}[ A])/.test(line));
  const atoms = kept.filter((line) => line.startsWith('ATOM'));
  return {
    text: `${kept.join('\n')}\nEND\n`,
    points: atoms.map((line) => [30, 38, 46].map((at) => +line.slice(at, at + 8))),
  };
}

/** Writes a structure and a DCD file in which a slow wave of 1 Å runs through it, and gives their paths. */
export function writeTrajectory(path, folder) {
  const { text, points } = polymerOf(path);
  const frames = Array.from({ length: FRAME_COUNT }, (_, frame) =>
    points.flatMap((point) => point.map((value, axis) => value + Math.sin(point[(axis + 1) % 3] / 8 + frame / 2))),
  );
  const files = {
    structure: join(folder, `polymer-${basename(path)}`),
    trajectory: join(folder, `${basename(path)}.dcd`),
    // The same frames as bare numbers, for a viewer that reads no DCD.
    positions: join(folder, `${basename(path)}.floats`),
  };
  writeFileSync(files.structure, text);
  writeFileSync(files.trajectory, dcd(frames));
  writeFileSync(files.positions, new Float32Array(frames.flat()));
  return files;
}

/** Writes an MRC file that the structure's blurred atoms fill, and gives its path. With `isPlaced`, it lies on them. */
export function writeMap(path, folder, { side = MAP_SIDE, isPlaced = false } = {}) {
  const { points } = polymerOf(path);
  const extremes = (pick) =>
    [0, 1, 2].map((axis) => points.reduce((most, point) => pick(most, point[axis]), points[0][axis]));
  const [low, high] = [extremes(Math.min), extremes(Math.max)];
  const spacing = Math.max(...high.map((value, axis) => value - low[axis])) / (side - 4 * REACH);
  const values = new Float32Array(side ** 3);
  for (const point of points) {
    const [x, y, z] = point.map((value, axis) => (value - (low[axis] + high[axis]) / 2) / spacing + side / 2);
    for (let k = Math.ceil(z - REACH); k < z + REACH; k++) {
      for (let j = Math.ceil(y - REACH); j < y + REACH; j++) {
        for (let i = Math.ceil(x - REACH); i < x + REACH; i++) {
          const square = (i - x) ** 2 + (j - y) ** 2 + (k - z) ** 2;
          values[i + side * (j + side * k)] += Math.exp(-square / (2 * BLUR ** 2));
        }
      }
    }
  }
  const max = values.reduce((most, value) => Math.max(most, value));
  const sides = [side, side, side];
  const cell = [...sides.map((nodes) => nodes * spacing), 90, 90, 90];
  const origin = low.map((value, axis) => (isPlaced ? (value + high[axis] - side * spacing) / 2 : 0));
  const header = ccp4(() => 0, { size: [0, 0, 0], claimedSize: sides, sampling: sides, cell, origin, range: [0, 1] });
  // The stamp of a little-endian machine, which some viewers need.
  header.set([0x44, 0x41], 212);
  const map = join(folder, `${basename(path)}.mrc`);
  writeFileSync(map, Buffer.concat([header, new Uint8Array(values.map((value) => value / max).buffer)]));
  return map;
}

/** Writes a map of the same grid whose values rise from 3 to 6 along its last axis, as a resolution might, and gives its path. */
export function writeResolution(map) {
  const bytes = readFileSync(map);
  const values = new Float32Array(bytes.buffer, bytes.byteOffset + HEADER_BYTES);
  for (let at = 0; at < values.length; at++) values[at] = 3 + (3 * at) / values.length;
  writeFileSync(`${map}-resolution.mrc`, bytes);
  return `${map}-resolution.mrc`;
}

import { crc32, deflateSync } from 'node:zlib';

/** Splits colours, each `[red, green, blue, count]`, into 256 groups, always halving the one with the most error. */
function groupsOf(colors) {
  function measure(members) {
    const sum = (term) => members.reduce((total, color) => total + color[3] * term(color), 0);
    const mean = [0, 1, 2].map((channel) => sum((color) => color[channel]) / sum(() => 1));
    const errors = mean.map((middle, channel) => sum((color) => (color[channel] - middle) ** 2));
    const error = Math.max(...errors);
    return { members, mean, error, channel: errors.indexOf(error) };
  }
  const groups = [measure(colors)];
  while (groups.length < 256 && groups[0].error) {
    const { members, mean, channel } = groups.shift();
    for (const isLow of [true, false])
      groups.push(measure(members.filter((color) => color[channel] < mean[channel] === isLow)));
    groups.sort((a, b) => b.error - a.error);
  }
  return groups;
}

/** A PNG with a palette, which is a third of the size that a browser writes. */
export function palettePng(width, pixels) {
  const colors = new Map();
  const pixelColors = Array.from({ length: pixels.length / 4 }, (_, i) => {
    const key = pixels.readUInt32BE(4 * i);
    if (!colors.has(key)) colors.set(key, [...pixels.subarray(4 * i, 4 * i + 3), 0]);
    colors.get(key)[3]++;
    return colors.get(key);
  });
  const groups = groupsOf([...colors.values()]);
  const indices = new Map(groups.flatMap(({ members }, index) => members.map((color) => [color, index])));
  const height = pixelColors.length / width;
  // Each row starts with a zero: no filter.
  const rows = Buffer.alloc((width + 1) * height);
  pixelColors.forEach((color, i) => (rows[i + 1 + Math.floor(i / width)] = indices.get(color)));
  const word = (value) => Buffer.from([24, 16, 8, 0].map((shift) => value >>> shift));
  function chunk(name, ...parts) {
    const body = Buffer.concat([Buffer.from(name), ...parts]);
    return [word(body.length - 4), body, word(crc32(body))];
  }
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    ...chunk('IHDR', word(width), word(height), Buffer.from([8, 3, 0, 0, 0])),
    ...chunk('PLTE', Buffer.from(groups.flatMap(({ mean }) => mean.map(Math.round)))),
    ...chunk('IDAT', deflateSync(rows, { level: 9 })),
    ...chunk('IEND'),
  ]);
}

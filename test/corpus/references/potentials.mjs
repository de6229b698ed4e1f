// Coulomb's potential off a surface, against the plain sum over PDB2PQR's charges.
import { deviation, mean } from 'd3-array';
import { coulombPotential, readStructure } from '../source.mjs';

const MIN_CORRELATION = 0.9;
const SLOPE_TOLERANCE = 0.25;

export default async function check(rows, read, report) {
  for (const { file, points } of rows) {
    const places = points.flatMap((point) => point.slice(0, 3));
    const ours = await coulombPotential(await readStructure(read(file)), places);
    const theirs = points.map((point) => point[3]);
    const [ourMean, theirMean] = [mean(ours), mean(theirs)];
    const covariance =
      theirs.reduce((sum, value, i) => sum + (value - theirMean) * (ours[i] - ourMean), 0) / (theirs.length - 1);
    const correlation = covariance / deviation(ours) / deviation(theirs);
    const slope = covariance / deviation(theirs) ** 2;
    const holds = correlation >= MIN_CORRELATION && Math.abs(slope - 1) <= SLOPE_TOLERANCE;
    const figures = `correlation ${correlation.toFixed(3)}, slope ${slope.toFixed(2)}`;
    report(`${file} (${figures})`, holds ? [] : ['it differs from the reference']);
  }
}

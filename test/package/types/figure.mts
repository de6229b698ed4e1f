import { renderFigure, type Figure } from 'protein-shader/node';

const files = { 'water.xyz': '1\n\nO 0 0 0' };
const figure: Figure = await renderFigure('<protein-shader src="water.xyz">', { files, size: [80, 60], dpi: 300 });
console.log(figure.bytes.length, figure.warnings[0]?.message);
// @ts-expect-error -- only a browser writes a JPEG
await renderFigure('', { type: 'image/jpeg' });

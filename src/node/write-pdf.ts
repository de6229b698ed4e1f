/** Sheets as the pages of a PDF. A picture is an image; all else is paths, and text in an embedded font. */
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { pixelsIn } from '../description/paper.js';
import { onPaper } from '../export/movie/settings.js';
import type { Sheet } from '../export/sheet.js';
import { BASELINE, opacityOf, pathData, placed, type FlatItem, type FlatText } from '../layout/flat.js';
import { CLEAR } from '../layout/usual-styles.js';
import { channels, type Color } from '../scene/colors/color.js';
import { drawPng } from './draw-png.js';
import { isBold, readFonts } from './vectors.js';

type Pdf = PDFKit.PDFDocument;

/** A PDF measures in points. */
const POINT = pixelsIn('1pt')!;
/** In points: the longest side that Acrobat opens. */
const MAX_SIDE = 14_400;
const SHARE_BEFORE_ANCHOR = { start: 0, middle: 0.5, end: 1 };

const rgbOf = (color: Color) => channels(color).map((share) => 255 * share) as [number, number, number];

function writeText(pdf: Pdf, { text: given, x, y, font, anchor, isUpright }: FlatText): void {
  const text = given.replace(/\p{Cc}/gu, ' ');
  pdf.font(isBold(font) ? 'bold' : 'regular').fontSize(font.size);
  if (isUpright) pdf.rotate(-90, { origin: [x, y] });
  const left = x - SHARE_BEFORE_ANCHOR[anchor ?? 'middle'] * pdf.widthOfString(text);
  pdf.text(text, left, y + BASELINE * font.size, { lineBreak: false, baseline: 'alphabetic' });
}

function writeItem(pdf: Pdf, item: FlatItem): void {
  if (item.kind === 'image') {
    const { bitmap, left, top, width, height } = item;
    return void pdf.image(Buffer.from(bitmap.png), left, top, { width, height });
  }
  const opacity = opacityOf(item);
  if (!opacity) return;
  pdf.save().fillColor(rgbOf(item.color));
  if (opacity < 1) pdf.opacity(opacity);
  if (item.kind === 'text') writeText(pdf, item);
  else if (item.kind === 'box') {
    const { left, top, width, height, radius } = item;
    if (radius) pdf.roundedRect(left, top, width, height, Math.min(radius, width / 2, height / 2)).fill();
    else pdf.rect(left, top, width, height).fill();
  } else if (item.lineWidth) {
    if (item.dashes) pdf.dash(item.dashes[0], { space: item.dashes[1] });
    if (item.isRound) pdf.lineCap('round');
    pdf.lineWidth(item.lineWidth).strokeColor(rgbOf(item.color)).path(pathData(item)).stroke();
  } else pdf.path(pathData(item)).fill();
  pdf.restore();
}

async function writePage(pdf: Pdf, sheet: Sheet, background: Color, signal?: AbortSignal): Promise<void> {
  const [width, height] = [sheet.paper.width / POINT, sheet.paper.height / POINT];
  if (Math.max(width, height) > MAX_SIDE)
    throw new RangeError(`A page of a PDF has at most ${MAX_SIDE / 72} inches a side.`);
  pdf.addPage({ size: [width, height], margin: 0 });
  writeItem(pdf, { kind: 'box', left: 0, top: 0, width, height, color: background });
  // Lengths are turned into points here, and not by a transform, so that an editor shows 7 pt text as 7 pt.
  const factor = width / sheet.width;
  for (const { scene, view, left, top, background: own = CLEAR } of sheet.pictures) {
    const box = { left: factor * left, top: factor * top, width: factor * view.width, height: factor * view.height };
    // On an opaque page a picture is opaque too, since some printers refuse transparency.
    const isOpaque = background >>> 24 === 0;
    if (!isOpaque) writeItem(pdf, { kind: 'box', ...box, color: own });
    const png = await drawPng(scene, view, {
      background: isOpaque ? onPaper(own, background) : CLEAR,
      overlay: [],
      signal,
    });
    pdf.image(Buffer.from(png.buffer), box.left, box.top, { width: box.width, height: box.height });
  }
  for (const item of sheet.items) writeItem(pdf, placed(item, { x: 0, y: 0 }, factor));
}

/** The first sheet gives the title. */
export async function writePdf(sheets: Sheet[], background: Color, signal?: AbortSignal): Promise<BlobPart[]> {
  const [regular, bold] = await readFonts();
  // Without a default font, the library reads none of its own.
  const pdf = new PDFDocument({
    autoFirstPage: false,
    pdfVersion: '1.4',
    font: '',
    info: { Title: sheets[0].title, Creator: 'protein-shader' },
  });
  pdf.registerFont('regular', regular).registerFont('bold', bold);
  for (const sheet of sheets) await writePage(pdf, sheet, background, signal);
  pdf.end();
  return [(await buffer(pdf)) as BlobPart];
}

import { PDFiumLibrary } from '@hyzyla/pdfium';
import { PNG } from 'pngjs';
import { PDF_DENSITY } from './files.ts';

const PIXELS_PER_POINT = (PDF_DENSITY * 96) / 72;
const MAX_SIDE = 2400;

let library: Promise<PDFiumLibrary> | undefined;

/** One page of a PDF, counted from 1, as a PNG. Null if the file is no PDF, or has no such page. */
export async function drawPdfPage(pdf: Uint8Array, number: number): Promise<Buffer | null> {
  library ??= PDFiumLibrary.init();
  const document = await (await library).loadDocument(pdf).catch(() => null);
  if (!document) return null;
  try {
    if (number > document.getPageCount()) return null;
    const page = document.getPage(number - 1);
    const { originalWidth, originalHeight } = page.getOriginalSize();
    const scale = Math.min(PIXELS_PER_POINT, MAX_SIDE / Math.max(originalWidth, originalHeight));
    const [width, height] = [originalWidth, originalHeight].map((side) => Math.max(1, Math.round(side * scale)));
    const png = new PNG({ width, height });
    png.data.set((await page.render({ width, height })).data);
    // One filter for every row is several times faster than choosing the best for each.
    return PNG.sync.write(png, { filterType: 2 });
  } finally {
    document.destroy();
  }
}

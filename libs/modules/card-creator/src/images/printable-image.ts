import { ok, refuse, type Result } from '@carrel/core';
import { isReadableImage } from '@carrel/patrons';

const MAX_PIXELS = 50_000_000;
/** A whole card at 450 dpi. */
const LONGEST_SIDE = 1600;

export interface PrintableImage {
  bytes: Buffer;
  mediaType: string;
  width: number;
  height: number;
}

/** A PDF takes JPEG and PNG only. What is no JPEG becomes a PNG, and keeps its transparency. */
export async function asPrintable(given: Buffer): Promise<Result<PrintableImage>> {
  if (!isReadableImage(given))
    return refuse('INVALID', 'This is not a JPEG, PNG, GIF or WebP picture.', 'uploadId');
  const { default: sharp } = await import('sharp');
  try {
    const image = sharp(given, { limitInputPixels: MAX_PIXELS, failOn: 'error' })
      .autoOrient()
      .resize(LONGEST_SIDE, LONGEST_SIDE, { fit: 'inside', withoutEnlargement: true });
    const isJpeg = (await image.metadata()).format === 'jpeg';
    const encoded = isJpeg ? image.jpeg({ quality: 92 }) : image.png();
    const { data, info } = await encoded.toBuffer({ resolveWithObject: true });
    const { width, height, format } = info;
    return ok({ bytes: data, mediaType: `image/${format}`, width, height });
  } catch (error) {
    const message = /pixel limit/i.test(String(error))
      ? `The picture is over the limit of ${MAX_PIXELS / 1e6} megapixels.`
      : 'The picture is damaged or cut short. Save it again.';
    return refuse('INVALID', message, 'uploadId');
  }
}

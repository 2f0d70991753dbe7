import { ok, refuse, type Result } from '@carrel/core';
import { PHOTO_LIMITS } from './photo-limits';

/* eslint-disable-next-line no-control-regex -- files are told apart by their first bytes */
const READABLE = /^(\xff\xd8\xff|\x89PNG\r\n\x1a\n|GIF8[79]a|RIFF.{4}WEBP)/s;
const HEIC = /^.{4}ftyp(hei|hev|mif1|msf1)/s;

/** Whether the bytes begin as a picture that we read. No other reaches the image library. */
export function isReadableImage(bytes: Buffer): boolean {
  return READABLE.test(bytes.toString('latin1', 0, 16));
}

/** A picture as it is stored: an upright, small JPEG with no metadata. */
export async function asPhoto(bytes: Buffer): Promise<Result<Buffer>> {
  if (!isReadableImage(bytes)) return refuse('INVALID', whyUnreadable(bytes));
  // Loaded on first use, which keeps it out of every start.
  const { default: sharp } = await import('sharp');
  const { pixels, storedWidth, storedHeight } = PHOTO_LIMITS;
  try {
    // Cameras write many files that draw a warning and are whole all the same.
    const photo = await sharp(bytes, { limitInputPixels: pixels, failOn: 'error' })
      .autoOrient()
      .resize(storedWidth, storedHeight, { fit: 'inside', withoutEnlargement: true })
      .flatten({ background: '#ffffff' })
      .jpeg({ quality: 82 })
      .toBuffer();
    return ok(photo);
  } catch (error) {
    return /pixel limit/i.test(String(error))
      ? refuse('TOO_LARGE', `The picture is over the limit of ${pixels / 1e6} megapixels.`)
      : refuse('INVALID', 'The picture is damaged or cut short. Save it again.');
  }
}

function whyUnreadable(bytes: Buffer): string {
  if (bytes.length === 0) return 'The file is empty.';
  return HEIC.test(bytes.toString('latin1', 0, 16))
    ? 'This is a HEIC picture, as iPhones take them. Export it as JPEG.'
    : 'This is not a JPEG, PNG, GIF or WebP picture.';
}

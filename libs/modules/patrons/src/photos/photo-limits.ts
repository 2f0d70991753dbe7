const MB = 1024 * 1024;

export const PHOTO_LIMITS = {
  /** In a zip, counting folders and the extra files that macOS adds. */
  entries: 40_000,
  unpackedBytes: 2000 * MB,
  imageBytes: 40 * MB,
  pixels: 120_000_000,
  linkFileBytes: 10 * MB,
  /** Enough for a photo two inches high on a card, at 300 dots to the inch. */
  storedWidth: 480,
  storedHeight: 600,
} as const;

export const megabytes = (bytes: number): string => `${(bytes / MB).toLocaleString('en')} MB`;

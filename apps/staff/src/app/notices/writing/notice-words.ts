import type { NamedNoticeFragment, Transport } from './generated/notices';

export const NOTICES_PATH = '/notices/templates';
export const DEFAULT_LANGUAGE = 'default';
export const ALL_LIBRARIES = $localize`All libraries`;

/** In the order in which they are shown. */
export const TRANSPORT_LABELS: Record<Transport, string> = {
  EMAIL: $localize`E-mail`,
  SMS: $localize`SMS`,
  PRINT: $localize`Print`,
  PHONE: $localize`Phone`,
  ITIVA: $localize`Phone (i-tiva)`,
};

export const TRANSPORTS = Object.keys(TRANSPORT_LABELS) as Transport[];

export const libraryLabel = ({ library }: Pick<NamedNoticeFragment, 'library'>): string =>
  library?.name ?? ALL_LIBRARIES;

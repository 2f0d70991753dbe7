import type { TemplateObject } from '../../syntax';
import type { Transport } from '../../writing';

/** A loan, hold or request that a message is about. */
export interface Link {
  loanId?: number | null;
  holdId?: number | null;
  recallId?: number | null;
  articleRequestId?: number | null;
  /** The loan is left out at sending unless it is still open and due at this time. */
  whileDueAt?: Date | null;
  /** The hold or recall is left out at sending unless it still waits. */
  whileWaiting?: boolean;
  /** What the template reads as the loan's `auto_renew_error`. */
  renewalReason?: string | null;
}

/** How a message's links fill its template: as one loan or hold, as a list, or as a digest's rows. */
export type Shape = 'SINGLE' | 'LIST' | 'ROWS';

/** A file that goes with an e-mail. */
export interface Attachment {
  name: string;
  type: string;
  base64: string;
}

/** With its links, all that is needed to write a message again. */
export interface Recipe {
  shape: Shape;
  /** Only what JSON can hold. */
  values?: TemplateObject;
  attachment?: Attachment;
  /** Its plain words, if it has no template. */
  wording?: { subject: string; body: string };
  /** What `MessageEnclosures` sends in place of the stored body. */
  enclosure?: { kind: string; id: number };
  /** It goes to the address that it was given, not to the one that its patron has at sending. */
  keepsAddress?: true;
  /** It is history: nothing is known from which to write it again. */
  isFromKoha?: true;
  /** For each secret's name, the mark that stands in its place until sending. */
  secrets?: Record<string, string>;
}

/** A message that has yet to be written. */
export interface Draft {
  module: string;
  code: string;
  patronId: number | null;
  libraryCode: string;
  language: string | null;
  level: number | null;
  transport: Transport;
  meantFor: Transport | null;
  toAddress: string | null;
  recipe: Recipe;
  links: Link[];
}

export interface Written {
  subject: string;
  body: string;
  isHtml: boolean;
  /** Why it could not be written, or can't be sent. */
  cause: string | null;
}

export type Composed = Draft & Written;

/** A template that prints nothing has chosen to send nothing. */
export function isBlank({ body, cause }: Written): boolean {
  return !cause && body.trim() === '';
}

import type { TemplateObject } from '../../syntax';
import type { Transport } from '../templates/transport';

/** What a notice is about. The patron of a loan or a hold need not be repeated. */
export interface NoticeSubject {
  patronId?: number | null;
  /** Open or returned. Gives `checkout`, `old_checkout`, `item` and `biblio`. */
  loanId?: number | null;
  /** Gives `checkouts`, `overdues`, `old_checkouts`, `count` and the repeat blocks, in this order. */
  loanIds?: number[];
  holdId?: number | null;
  recallId?: number | null;
  articleRequestId?: number | null;
  /** For a hold, it stands in place of the hold's own item. */
  itemId?: number | null;
  /** The library that is `branch`, if not the one whose template applies. */
  branchCode?: string | null;
  /**
   * Further plain variables, which outrank ours. `auto_renew_error` also goes on the loan, and
   * `accountlines_id` gives `credit` or `debit`. It stands here since a message stores its values.
   */
  values?: TemplateObject;
  /** Further columns for each loan, by its id, such as `auto_renew_error`. */
  loanValues?: Record<number, TemplateObject>;
}

export interface NoticeRequest extends NoticeSubject {
  module: string;
  code: string;
  transport: Transport;
  /** Whose template applies. With null, that of all libraries does, and `branch` is the patron's. */
  libraryCode: string | null;
  /** The patron's. It counts only under TranslateNotices. */
  language: string | null;
}

export interface RenderedNotice {
  subject: string;
  /**
   * Blank if the template chose to say nothing, and then not to be sent. An SMS is already cut.
   * HTML has its data escaped, and is sanitised when it goes out through `NoticeDocuments`.
   */
  body: string;
  isHtml: boolean;
  templateId: number;
  /** For CHECKOUT, CHECKIN and RENEWAL. The body is the three with nothing between them. */
  digest?: { head: string; row: string; foot: string };
}

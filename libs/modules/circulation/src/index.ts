export { ArticleFormat, ArticleRequestState } from './article-requests/article-request.entity';
export { ArticleRequests } from './article-requests/article-requests';
export { DischargeLetters, type DischargeRow, Discharges } from './discharges';
export * from './checks/circulation-invariants';
export * from './circulation.module';
export { ROTATING_COLLECTION_TABLE, RotatingCollections } from './collections/rotating-collections';
export { CheckIn } from './desk/check-in';
export { Checkout } from './desk/checkout';
export { Renewals } from './desk/renewals';
export { LoanExtension } from './due-dates/loan-extension';
export { Hold } from './holds/hold.entity';
export {
  CIRCULATION_EVENTS,
  type HappeningType,
  subjectTypeOf,
} from './history/circulation-history';
export { HOLDS_LOST } from './holds/lost-pulls';
export * from './holds/placing';
export { FineDescriptions, type FinedLoan } from './loans/fine-descriptions';
export { fineKey, lossKey } from './loans/fines';
export { LoanEndings } from './loans/loan-endings';
export { Loan } from './loans/loan.entity';
export { LoanNotes } from './notes/loan-notes';
export * from './privacy';
export { RecallPlacing } from './recalls/recall-placing';
export { SelfCheckVisits } from './self-check/self-check-visits';
export { LoanUnit } from './rules/circulation-rule.entity';
export { CIRCULATION_RULE_TABLE, scopeErrors } from './rules/circulation-rules';
export { type DaysMode, dueInstant, END_OF_DAY } from './rules/due-dates';
export { fineFor } from './rules/fine-rules';
export { RuleBook, type RuleScope } from './rules/rule-book';

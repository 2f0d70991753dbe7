// Apart from "@carrel/web", so that only the pages of bulk tools load the wizard.
export { BatchActions } from './batch-actions';
export { type Batch, isRunning, STATE_LABELS, statusOf } from './batch-state';
export { BatchWording } from './batch-wording';
export { followBatch } from './follow-batch';
export { BatchView } from './view/batch-view';
export { RowChanges } from './view/row-changes';
export { BatchWizard, type PreviewStart } from './wizard/batch-wizard';
export { FileDrop } from './wizard/file-drop';
export { TargetPicker } from './wizard/target-picker';
export type { Upload } from './wizard/upload';
export { WizardForm } from './wizard/wizard-form';
export { WizardSelection } from './wizard/wizard-selection';
export { WizardStep } from './wizard/wizard-step';

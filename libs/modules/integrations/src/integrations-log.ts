import type { AuditModule } from '@carrel/core';

/** It has no switch: a token or a webhook is a way into the library's data. */
export const INTEGRATIONS_LOG: AuditModule = { name: 'INTEGRATIONS', label: 'Tokens and webhooks' };

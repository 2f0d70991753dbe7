export { acquireServices, type EmbeddedServices } from './acquire-services';
export { EmbeddedError } from './embedded-error';

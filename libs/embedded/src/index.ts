export { acquireServices, type EmbeddedOptions, type EmbeddedServices } from './acquire-services';
export { EmbeddedError } from './embedded-error';

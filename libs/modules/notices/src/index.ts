export * from './sending';
export * from './syntax';
export * from './writing';

// What the test server needs of the composition root.
export { addDemoSettings } from './demo/demo-library';
export { serve } from './http/serve';
export { MODULES } from './modules';

export const PRIVACY_SERVICES = [];

export const KIOSKS = {
  out: {
    path: '/self-check',
    workflow: 'WebBasedSelfCheck',
    permission: 'self_check.self_checkout_module',
  },
  in: {
    path: '/self-check/return',
    workflow: 'SelfCheckInModule',
    permission: 'self_check.self_checkin_module',
  },
};

export const CIRCULATE = 'circulate.circulate_remaining_permissions';
export const SEE_PATRONS = 'borrowers.list_borrowers';
export const MANAGE_NOTES = 'circulate.manage_checkout_notes';
export const MANAGE_RECALLS = 'recalls.manage_recalls';
export const PLACE_HOLDS = 'reserveforothers.place_holds';
export const MOVE_HOLDS = 'reserveforothers.modify_holds_priority';
export const OVERRIDE_CHECKOUT = 'circulate.force_checkout';
export const OVERRIDE_RENEWAL = 'circulate.override_renewals';

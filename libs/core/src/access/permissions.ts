interface PermissionDefinition {
  description: string;
  /** A permission without which this one would be of no use. */
  includes?: string;
}

/** Koha's names. A name before a dot, such as "tools", holds every permission under it. */
export const PERMISSIONS = {
  superlibrarian: { description: 'Everything, including permissions added later' },
  catalogue: { description: 'Sign in to the staff console (all staff need this)' },
  circulate: { description: 'All of circulation' },
  'circulate.circulate_remaining_permissions': {
    description: 'Check out, check in, renew and transfer items',
    includes: 'borrowers.list_borrowers',
  },
  'circulate.manage_checkout_notes': {
    description: "Read patrons' notes on their loans",
    includes: 'borrowers.list_borrowers',
  },
  'circulate.force_checkout': { description: 'Override what blocks a checkout or a hold' },
  'circulate.override_renewals': { description: 'Override what blocks a renewal' },
  'circulate.manage_restrictions': {
    description: 'Add and lift restrictions on patrons',
    includes: 'borrowers.list_borrowers',
  },
  borrowers: { description: 'All work with patrons' },
  'borrowers.list_borrowers': { description: 'Search for and view patrons' },
  'borrowers.edit_borrowers': {
    description: 'Add, edit and renew patrons',
    includes: 'borrowers.list_borrowers',
  },
  permissions: {
    description: 'Give others the permissions that one holds oneself',
    includes: 'borrowers.list_borrowers',
  },
  reserveforothers: { description: 'All work with holds' },
  'reserveforothers.place_holds': {
    description: 'Place and cancel holds for patrons',
    includes: 'borrowers.list_borrowers',
  },
  'reserveforothers.modify_holds_priority': { description: 'Change the order of a queue of holds' },
  recalls: { description: 'All work with recalls' },
  'recalls.manage_recalls': {
    description: 'See, place and cancel recalls for patrons',
    includes: 'borrowers.list_borrowers',
  },
  self_check: { description: "Both kiosks (for a kiosk's own account, with no other permission)" },
  'self_check.self_checkout_module': { description: 'Be a self check-out kiosk' },
  'self_check.self_checkin_module': { description: 'Be a self check-in kiosk' },
  editcatalogue: { description: 'All cataloguing' },
  'editcatalogue.edit_catalogue': { description: 'Add, edit and delete records' },
  'editcatalogue.edit_items': { description: 'Add, edit and delete items' },
  parameters: { description: 'All of administration' },
  'parameters.manage_circ_rules': { description: 'Manage circulation rules' },
  'parameters.manage_itemtypes': { description: 'Manage item types' },
  'parameters.manage_libraries': { description: 'Manage libraries' },
  'parameters.manage_patron_categories': { description: 'Manage patron categories' },
  'parameters.manage_patron_attributes': { description: 'Manage patron attribute types' },
  'parameters.manage_auth_values': { description: 'Manage authorised values' },
  'parameters.manage_sysprefs': { description: 'Change preferences' },
  'parameters.manage_column_config': { description: "Set tables' columns for everyone" },
  'parameters.manage_accounts': { description: 'Manage the types of charge, credit and payment' },
  'parameters.manage_cash_registers': { description: 'Manage cash registers' },
  updatecharges: { description: 'All work with charges and payments' },
  'updatecharges.remaining_permissions': {
    description: 'Take and void payments, apply credit, and print receipts',
    includes: 'borrowers.list_borrowers',
  },
  'updatecharges.manual_invoice': {
    description: 'Add charges',
    includes: 'borrowers.list_borrowers',
  },
  'updatecharges.manual_credit': {
    description: 'Add credits',
    includes: 'borrowers.list_borrowers',
  },
  'updatecharges.writeoff': {
    description: 'Write off charges',
    includes: 'borrowers.list_borrowers',
  },
  'updatecharges.refund': {
    description: 'Refund charges that were paid',
    includes: 'borrowers.list_borrowers',
  },
  'updatecharges.payout': { description: 'Pay out credit', includes: 'borrowers.list_borrowers' },
  cash_management: { description: 'All work with cash registers' },
  'cash_management.view_registers': { description: "See registers' money, history and cash-ups" },
  'cash_management.takepayment': {
    description: 'Sell at the point of sale, and print its receipts',
    includes: 'cash_management.view_registers',
  },
  'cash_management.anonymous_refund': {
    description: 'Refund sales',
    includes: 'cash_management.view_registers',
  },
  'cash_management.cashup': {
    description: 'Cash up registers',
    includes: 'cash_management.view_registers',
  },
  acquisition: { description: 'All work with orders' },
  'acquisition.view_orders': { description: 'See funds, baskets and orders' },
  'acquisition.vendors_manage': {
    description: 'Manage vendors and their contacts',
    includes: 'acquisition.view_orders',
  },
  'acquisition.budget_manage': { description: 'Manage funds', includes: 'acquisition.view_orders' },
  'acquisition.order_manage': {
    description: 'Fill and order baskets, and cancel orders',
    includes: 'acquisition.view_orders',
  },
  'acquisition.order_receive': {
    description: 'Receive orders, and claim late ones',
    includes: 'acquisition.view_orders',
  },
  suggestions: { description: 'All work with purchase suggestions' },
  'suggestions.suggestions_manage': {
    description: "Answer patrons' purchase suggestions",
    includes: 'borrowers.list_borrowers',
  },
  serials: { description: 'All work with serials' },
  'serials.view_subscriptions': { description: 'See subscriptions and their issues' },
  'serials.create_subscription': {
    description: 'Add subscriptions',
    includes: 'serials.view_subscriptions',
  },
  'serials.edit_subscription': {
    description: 'Change, renew and close subscriptions',
    includes: 'serials.view_subscriptions',
  },
  'serials.delete_subscription': {
    description: 'Delete subscriptions',
    includes: 'serials.view_subscriptions',
  },
  'serials.receive_serials': {
    description: 'Receive issues',
    includes: 'serials.view_subscriptions',
  },
  'serials.claim_serials': {
    description: 'Claim late issues',
    includes: 'serials.view_subscriptions',
  },
  clubs: { description: 'All work with clubs' },
  'clubs.edit_templates': { description: 'Manage club templates' },
  'clubs.edit_clubs': {
    description: 'Manage clubs, and see who is enrolled',
    includes: 'borrowers.list_borrowers',
  },
  'clubs.enroll': { description: 'Enrol patrons in clubs', includes: 'borrowers.list_borrowers' },
  lists: { description: 'All work with lists of titles' },
  'lists.delete_public_lists': { description: "Delete other people's public lists" },
  'lists.edit_public_lists': { description: "Change other people's public lists" },
  problem_reports: { description: 'All work with problem reports' },
  'problem_reports.manage_problem_reports': {
    description: 'Read and close the problems that patrons report',
    includes: 'borrowers.list_borrowers',
  },
  reports: { description: 'All work with reports' },
  'reports.execute_reports': { description: "Run saved reports, which may show any patron's data" },
  'reports.create_reports': {
    description: 'Write and change reports',
    includes: 'reports.execute_reports',
  },
  'reports.delete_reports': { description: 'Delete reports', includes: 'reports.execute_reports' },
  metrics: { description: "Read the server's metrics, as Prometheus does" },
  plugins: { description: 'All work with plugins' },
  'plugins.tool': {
    description: 'See the tool plugins',
  },
  'plugins.configure': { description: "Change plugins' settings", includes: 'plugins.tool' },
  'plugins.manage': { description: 'Enable and disable plugins', includes: 'plugins.tool' },
  tools: { description: 'All tools' },
  'tools.manage_patron_lists': {
    description: 'Manage patron lists',
    includes: 'borrowers.list_borrowers',
  },
  'tools.edit_patrons': {
    description: 'Modify patrons in bulk, and undo that',
    includes: 'borrowers.list_borrowers',
  },
  'tools.delete_anonymize_patrons': {
    description: 'Delete, restore and erase patrons, and anonymise borrowing history',
    includes: 'borrowers.list_borrowers',
  },
  'tools.batch_upload_patron_images': {
    description: "Upload patrons' photos",
    includes: 'borrowers.list_borrowers',
  },
  'tools.label_creator': {
    description: 'Design and print patron cards',
    includes: 'borrowers.list_borrowers',
  },
  'tools.edit_notices': {
    description: 'Edit notices and slips, and manage the outbox',
    includes: 'borrowers.list_borrowers',
  },
  'tools.edit_notice_status_triggers': {
    description: 'Set and run overdue triggers',
    includes: 'borrowers.list_borrowers',
  },
  'tools.import_patrons': { description: 'Import patrons, and undo imports' },
  'tools.stage_marc_import': { description: 'Import MARC records, and undo imports' },
  'tools.items_batchmod': { description: 'Modify items in bulk, and undo that' },
  'tools.items_batchdel': { description: 'Delete items in bulk, and undo that' },
  'tools.records_batchmod': { description: 'Modify records in bulk, and undo that' },
  'tools.records_batchdel': { description: 'Delete records in bulk, and undo that' },
  'tools.export_catalog': { description: 'Export MARC records' },
  'tools.edit_calendar': { description: 'Set closed days, and move what is due on them' },
  'tools.batch_extend_due_dates': { description: 'Extend due dates in bulk' },
  'tools.rotating_collections': { description: 'Manage and transfer rotating collections' },
  'tools.edit_additional_contents': { description: 'Write news, HTML customisations and pages' },
  'tools.edit_quotes': { description: 'Manage the quotes of the day' },
  'tools.moderate_comments': {
    description: "Moderate patrons' comments",
    includes: 'borrowers.list_borrowers',
  },
  'tools.moderate_tags': {
    description: "Moderate patrons' tags",
    includes: 'borrowers.list_borrowers',
  },
  'tools.upload_general_files': { description: "Upload files, and delete one's own" },
  'tools.upload_manage': {
    description: "Change and delete other people's uploads",
    includes: 'tools.upload_general_files',
  },
  'tools.schedule_tasks': { description: 'Schedule tasks, and run the nightly jobs' },
  'tools.manage_csv_profiles': { description: 'Manage CSV profiles' },
  'tools.access_files': { description: "Download files from the server's shared folders" },
  'tools.view_system_logs': { description: 'Read the audit log' },
} as const satisfies Record<string, PermissionDefinition>;

const OF_PLUGIN = 'plugins.run_';

export type Permission = keyof typeof PERMISSIONS | `${typeof OF_PLUGIN}${string}`;

export function pluginPermission(pluginName: string): Permission {
  return `${OF_PLUGIN}${pluginName}`;
}

const DEFINITIONS: Record<string, PermissionDefinition | undefined> = PERMISSIONS;

export function isPermission(name: string): name is Permission {
  // A plugin's permission stays valid while the plugin is away, so that its holders can be edited.
  return Object.hasOwn(PERMISSIONS, name) || /^plugins\.run_[\w-]{1,64}$/.test(name);
}

/** Whether the granted permissions amount to the wanted one. */
export function holds(granted: readonly string[], wanted: string): boolean {
  return granted.some(
    (name) =>
      name === 'superlibrarian' ||
      isWithin(wanted, name) ||
      (wanted === 'plugins.tool' && name.startsWith(OF_PLUGIN)) ||
      Object.keys(DEFINITIONS).some(
        (other) => DEFINITIONS[other]?.includes === wanted && isWithin(other, name),
      ),
  );
}

function isWithin(name: string, group: string): boolean {
  return name === group || name.startsWith(`${group}.`);
}

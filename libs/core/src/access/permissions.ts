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
  parameters: { description: 'All of administration' },
  'parameters.manage_libraries': { description: 'Manage libraries' },
  'parameters.manage_patron_categories': { description: 'Manage patron categories' },
  'parameters.manage_patron_attributes': { description: 'Manage patron attribute types' },
  'parameters.manage_auth_values': { description: 'Manage authorised values' },
  'parameters.manage_sysprefs': { description: 'Change preferences' },
  'parameters.manage_column_config': { description: "Set tables' columns for everyone" },
  tools: { description: 'All tools' },
  'tools.import_patrons': { description: 'Import patrons, and undo imports' },
  'tools.view_system_logs': { description: 'Read the audit log' },
} as const satisfies Record<string, PermissionDefinition>;

export type Permission = keyof typeof PERMISSIONS;

const DEFINITIONS: Record<string, PermissionDefinition | undefined> = PERMISSIONS;

export function isPermission(name: string): name is Permission {
  return Object.hasOwn(PERMISSIONS, name);
}

/** Whether the granted permissions amount to the wanted one. */
export function holds(granted: readonly string[], wanted: string): boolean {
  return granted.some(
    (name) =>
      name === 'superlibrarian' ||
      isWithin(wanted, name) ||
      Object.keys(DEFINITIONS).some(
        (other) => DEFINITIONS[other]?.includes === wanted && isWithin(other, name),
      ),
  );
}

function isWithin(name: string, group: string): boolean {
  return name === group || name.startsWith(`${group}.`);
}

import type { Field, Outcome } from '@carrel/web';

/** A new password is typed twice, since nobody can see a slip in it. */
export function newPasswordFields(name: string): Field[] {
  const common = { kind: 'password', isRequired: true, autocomplete: 'new-password' } as const;
  return [
    { ...common, name, label: $localize`New password` },
    { ...common, name: 'repeated', label: $localize`Repeat it` },
  ];
}

export const PASSWORDS_DIFFER: Outcome = {
  userErrors: [{ field: ['repeated'], message: $localize`The two passwords differ.` }],
};

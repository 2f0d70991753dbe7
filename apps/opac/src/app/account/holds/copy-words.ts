interface Copy {
  library: { name: string };
  itemType?: string;
  callNumber: string | null;
  enumeration: string | null;
  copyNumber?: string | null;
}

/** What tells one copy of a title from another. */
export function copyWords({
  library,
  itemType,
  callNumber,
  enumeration,
  copyNumber,
}: Copy): string {
  const copy = copyNumber && $localize`copy ${copyNumber}`;
  return [library.name, itemType, callNumber, enumeration, copy].filter(Boolean).join(', ');
}

interface Named {
  firstName: string | null;
  surname: string | null;
  username: string | null;
  cardNumber: string | null;
}

/** A writer's name as ShowReviewer has it shown. */
export function reviewerName(
  style: string,
  { firstName, surname, username, cardNumber }: Named,
): string | null {
  const [initial] = surname ?? '';
  const parts: Record<string, (string | null | undefined)[]> = {
    first: [firstName],
    surname: [surname],
    firstandinitial: [firstName, initial && `${initial}.`],
    full: [firstName, surname],
    // Some libraries sign patrons in by their card numbers, which must not be published.
    username: [username === cardNumber ? null : username],
  };
  return parts[style]?.filter(Boolean).join(' ') || null;
}

import { parseTemplate, type Template } from '@carrel/template-toolkit';

// It works inside an INCLUDE of its own, so that a PROCESS leaves no variables behind.
const PATRON_TITLE = `[%
  INCLUDE patron_title who = patron || borrower;
  BLOCK patron_title;
    given = [who.preferred_name || who.firstname, who.middle_name];
    given.push("($who.othernames)") IF who.othernames;
    given = given.grep('.').join(' ');
    name = invert_name ? [who.surname, given] : [given, who.surname];
    words = [no_title ? '' : who.title, name.grep('.').join(invert_name ? ', ' : ' ')];
    words.push("($who.cardnumber)") IF who.cardnumber AND NOT no_cardnumber;
    words.grep('.').join(' ');
  END
%]`;

const BIBLIO_TITLE = `[%
  INCLUDE biblio_title;
  BLOCK biblio_title;
    words = [biblio.title || 'No title', biblio.medium, biblio.subtitle, biblio.part_number, biblio.part_name];
    words.grep('.').join(' ').replace(' \\\\| ', ' ');
  END
%]`;

const ACCOUNTS = `[%
  BLOCK account_type_description;
    INCLUDE line_type_description
      code = account.credit_type_code || account.debit_type_code
      named = account.credit_type.description || account.debit_type.description;
    INCLUDE account_status_description;
  END;
  BLOCK credit_type_description;
    INCLUDE line_type_description code = credit_type.code named = credit_type.description;
  END;
  BLOCK debit_type_description;
    INCLUDE line_type_description code = debit_type.code named = debit_type.description;
  END;
  BLOCK line_type_description;
    named || code.replace('_', ' ').lower.ucfirst;
  END;
  BLOCK account_status_description;
    IF account.status;
      ' (' _ (account.status == 'UNRETURNED' ? 'Accruing' : account.status.lower.ucfirst) _ ')';
    END;
  END
%]`;

/** Stand-ins for the files that Koha's notices load. */
export const INCLUDES: Record<string, Template> = {
  'patron-title.inc': parseTemplate(PATRON_TITLE),
  'biblio-title.inc': parseTemplate(BIBLIO_TITLE),
  'accounts.inc': parseTemplate(ACCOUNTS),
  // Koha keeps form controls there. Notices load it without using any.
  'html_helpers.inc': parseTemplate(''),
};

/** What the includes that a template calls read of its data. */
export function namesThrough(names: ReadonlySet<string>): string[] {
  return Object.entries(INCLUDES)
    .filter(([file, { blocks }]) => [file, ...blocks.keys()].some((name) => names.has(name)))
    .flatMap(([, include]) => [...include.names]);
}

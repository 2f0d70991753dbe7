// What the editor offers and previews for the notices of this folder.

export const CART_VALUES = {
  comment: { label: "Sender's note", sample: 'For our next meeting.' },
  biblios: {
    label: 'List of titles',
    handlebars: '{{#each biblios}}\n{{title}}, {{author}}\n{{/each}}\n',
    koha: '[% FOREACH biblio IN biblios %][% biblio.title %], [% biblio.author %]\n[% END %]',
    sample: [
      {
        biblionumber: 1,
        title: 'A sample title',
        author: 'Quill, Ada',
        copyrightdate: 2020,
        abstract: 'A sample summary.',
        biblioitem: {
          isbn: '',
          publishercode: 'Sample Press',
          publicationyear: 2020,
          editionstatement: null,
        },
        items: [
          {
            itemcallnumber: 'FIC QUI',
            location: 'FIC',
            holdingbranch: 'MAIN',
            holding_branch: { branchname: 'Main library' },
          },
        ],
      },
    ],
  },
};

export const LIST_VALUES = {
  listname: { label: 'Name of the list', sample: 'Holiday reading' },
  ...CART_VALUES,
};

export const PROBLEM_REPORT_VALUES = {
  problemreport: {
    label: 'The report',
    handlebars:
      '{{problemreport.title}}\n{{problemreport.problempage}}\n{{problemreport.content}}\n',
    koha: '<<problem_reports.title>>\n<<problem_reports.problempage>>\n<<problem_reports.content>>\n',
    sample: {
      reportid: 1,
      borrowernumber: 1,
      branchcode: 'MAIN',
      username: 'ada.quill',
      problempage: '/titles/1',
      title: 'A broken link',
      content: 'The link to the online copy leads nowhere.',
    },
  },
};

import { addColumn, SqlMigration } from '@carrel/core';

export class RequestLinks1798300000003 extends SqlMigration {
  protected readonly statements = [
    addColumn('message_link', 'recall_id', 'INT, ADD KEY by_recall (recall_id)'),
    addColumn('message_link', 'article_request_id', 'INT, ADD KEY by_article (article_request_id)'),
  ];
}

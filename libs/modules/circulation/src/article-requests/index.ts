import { ArticleRequests } from './article-requests';
import { ArticleRequestsResolver } from './article-requests.resolver';
import { OwnArticleRequests } from './own-article-requests';
import { ViewerArticleRequestsResolver } from './viewer-article-requests.resolver';

export const ARTICLE_REQUEST_SERVICES = [
  ArticleRequests,
  ArticleRequestsResolver,
  OwnArticleRequests,
  ViewerArticleRequestsResolver,
];

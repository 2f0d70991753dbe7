import { Observable } from 'rxjs';
import { failureOf } from '../../api/failure';

export const MAX_UPLOAD_MB = 200;

export interface Upload {
  id: string;
  name: string;
  size: number;
}

/**
 * Gives the share of the file that has been sent, and at last the upload. Fails with a `Failure`,
 * and unsubscribing stops it. It does not use `fetch`, which reports no progress on sending.
 */
export function upload(file: File): Observable<number | Upload> {
  return new Observable((subscriber) => {
    const request = new XMLHttpRequest();
    request.upload.onprogress = ({ loaded, total }) => subscriber.next(loaded / (total || 1));
    request.onerror = () => subscriber.error(failureOf(null));
    request.onload = () => {
      if (request.status >= 300) return subscriber.error(failureOf(request.responseText));
      subscriber.next(JSON.parse(request.responseText));
      subscriber.complete();
    };
    request.open('POST', `/uploads?name=${encodeURIComponent(file.name)}`);
    request.setRequestHeader('Content-Type', 'application/octet-stream');
    request.send(file);
    return () => request.abort();
  });
}

import { type DocumentNode, Kind, parse, separateOperations } from 'graphql';
import { readdirSync, readFileSync } from 'node:fs';

const FOLDERS = ['apps/staff/src', 'apps/opac/src', 'libs/web/src'];

/** Every operation that the two sites send, with its fragments, by name. */
export function screenOperations(): Record<string, DocumentNode> {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((name) =>
      name.endsWith('.graphql') ? `${folder}/${name}` : [],
    ),
  );
  const definitions = files.flatMap((file) => parse(readFileSync(file, 'utf8')).definitions);
  return separateOperations({ kind: Kind.DOCUMENT, definitions });
}

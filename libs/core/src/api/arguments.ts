import { Args, ID } from '@nestjs/graphql';
import { toRowId } from '../database/rows';

/** An `ID` argument, handed to the resolver as the number of a row. */
export function IdArg(name = 'id', description = 'Which one.'): ParameterDecorator {
  return Args(name, { type: () => ID, description }, { transform: toRowId });
}

/** A list of `ID`s, handed to the resolver as numbers of rows. */
export function IdsArg(name = 'ids', description = 'Which ones.'): ParameterDecorator {
  const transform = (ids: string[]): number[] => ids.map(toRowId);
  return Args(name, { type: () => [ID], description }, { transform });
}

/** The `code` argument of a library, a category or the like. */
export function CodeArg(): ParameterDecorator {
  return Args('code', { type: () => String, description: 'Which one.' });
}

/** A mutation's `input` argument. Its GraphQL type is that of the parameter. */
export function InputArg(): ParameterDecorator {
  return Args('input', {
    description: 'The values. In an update, a field left out stays and null clears it.',
  });
}

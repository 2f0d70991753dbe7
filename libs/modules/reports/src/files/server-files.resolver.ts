import { PagingArgs, Requires, SortDirection } from '@carrel/core';
import {
  Args,
  ArgsType,
  Field,
  Float,
  InputType,
  Int,
  ObjectType,
  Query,
  registerEnumType,
  Resolver,
} from '@nestjs/graphql';
import { ServerFiles, ServerFileSortField } from './server-files';

registerEnumType(ServerFileSortField, {
  name: 'ServerFileSortField',
  description: 'What to sort by.',
});

@ObjectType({ description: 'A file or subfolder on the server.' })
class ServerFile {
  @Field({ description: 'Its name.' })
  name!: string;

  @Field({ description: 'Its path from the top of the folder, with slashes.' })
  path!: string;

  @Field({ description: 'Whether it is a subfolder.' })
  isFolder!: boolean;

  @Field(() => Float, { nullable: true, description: 'In bytes. Null for a subfolder.' })
  size!: number | null;

  @Field({ description: 'When it last changed.' })
  modifiedAt!: Date;

  @Field(() => String, {
    nullable: true,
    description: 'Where to download it. Null for a subfolder.',
  })
  url!: string | null;
}

@ObjectType({ description: 'One page of a folder.' })
class ServerFilePage {
  @Field(() => [ServerFile], { description: 'The rows of this page.' })
  nodes!: ServerFile[];

  @Field(() => Int, { description: 'How many rows all the pages hold.' })
  totalCount!: number;

  @Field({ description: 'Whether there is more than the 10,000 entries that were looked at.' })
  isCut!: boolean;
}

@InputType({ description: 'The order of the list. Subfolders come first.' })
class ServerFileSort {
  @Field(() => ServerFileSortField, { description: 'What to sort by.' })
  field!: ServerFileSortField;

  @Field(() => SortDirection, { defaultValue: SortDirection.ASC, description: 'Which way.' })
  direction!: SortDirection;
}

@ArgsType()
class ServerFileArgs extends PagingArgs {
  @Field({ description: 'One of `serverFolders`.' })
  folder!: string;

  @Field(() => String, { nullable: true, description: "A subfolder's path." })
  path?: string | null;

  @Field(() => ServerFileSort, { nullable: true, description: 'The order of the list.' })
  sort?: ServerFileSort;
}

@Resolver()
export class ServerFilesResolver {
  constructor(private readonly files: ServerFiles) {}

  @Query(() => [String], { description: 'The labels of the folders in CARREL_FILE_FOLDERS.' })
  @Requires('tools.access_files')
  serverFolders(): string[] {
    return this.files.labels();
  }

  @Query(() => ServerFilePage, {
    description: "A folder's files and subfolders. `search` looks at names, in subfolders too.",
  })
  @Requires('tools.access_files')
  async serverFiles(@Args() args: ServerFileArgs): Promise<ServerFilePage> {
    const { entries, isCut } = await this.files.list(args);
    const nodes = entries
      .slice(args.offset)
      .slice(0, args.limit ?? undefined)
      .map((entry) => {
        const url = `/server-files/download?${new URLSearchParams({ folder: args.folder, path: entry.path })}`;
        return entry.isFolder ? { ...entry, size: null, url: null } : { ...entry, url };
      });
    return { nodes, totalCount: entries.length, isCut };
  }
}

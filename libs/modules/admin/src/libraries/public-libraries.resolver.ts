import { Ctx, Public, RequestContext } from '@carrel/core';
import { Query, Resolver } from '@nestjs/graphql';
import { Libraries } from './libraries';
import { PublicLibrary } from './public-library';

@Resolver()
export class PublicLibrariesResolver {
  constructor(private readonly libraries: Libraries) {}

  @Query(() => [PublicLibrary], { description: 'Every branch, by name.' })
  @Public()
  async publicLibraries(@Ctx() ctx: RequestContext): Promise<PublicLibrary[]> {
    const libraries = [...(await this.libraries.all(ctx)).values()];
    return libraries.sort((a, b) => a.name.localeCompare(b.name));
  }
}

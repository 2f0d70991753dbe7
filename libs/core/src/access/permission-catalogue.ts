import { Injectable } from '@nestjs/common';
import { PERMISSIONS } from './permissions';

export interface NamedPermission {
  name: string;
  description: string;
}

/** Every permission on this server. It is also the port through which plugins add theirs. */
@Injectable()
export class PermissionCatalogue {
  ofPlugins: () => Promise<NamedPermission[]> = async () => [];

  async all(): Promise<NamedPermission[]> {
    const own = Object.entries(PERMISSIONS).map(([name, { description }]) => ({
      name,
      description,
    }));
    return [...own, ...(await this.ofPlugins())];
  }
}
